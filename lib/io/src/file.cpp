#include <headcount/file.hpp>
