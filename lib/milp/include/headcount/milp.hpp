#pragma once

/// \file
/// The MILP approximation of Chen, Rossi, Martin-Barragan and Tarim. It includes no third-party
/// header.

#include <headcount/milp/approximate.hpp>
#include <headcount/milp/errors.hpp>
#include <headcount/milp/linear_program.hpp>
#include <headcount/milp/tangents.hpp>
#include <headcount/milp/test_bed.hpp>
