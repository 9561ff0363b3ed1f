(** Prints each instance with its G and C as a line of JSON. *)

From Coq Require Import String DecimalString.
From Headcount Require Import Definitions Rational Instances.
Local Open Scope string_scope.

Definition integer (z : Z) : string := NilZero.string_of_int (Z.to_int z).

Definition quoted (text : string) : string := """" ++ text ++ """".

Definition fraction (v : Q) : string :=
  let (top, bottom) := Qred v in
  quoted (integer top ++ if (bottom =? 1)%positive then "" else "/" ++ integer (Zpos bottom)).

Definition array {A} (show : A -> string) (items : list A) : string :=
  "[" ++ String.concat "," (map show items) ++ "]".

Definition object (fields : list (string * string)) : string :=
  "{" ++ String.concat "," (map (fun '(key, value) => quoted key ++ ":" ++ value) fields) ++ "}".

Definition json (r : rational_instance) : string :=
  let rows := evaluate r in
  let periods := seq 1 (horizon (to_real r)) in
  let per_period data := array (fun t => fraction (data t)) periods in
  let per_level value :=
    array (fun t => array (fun y => fraction (value t y)) (seq 0 (S (top_level r)))) periods in
  object [
    ("instance", object [
      ("name", quoted (name r));
      ("required_staff", array (fun W => integer (Z.of_nat W)) (needs r));
      ("turnover", per_period (turnovers r));
      ("fixed_cost", per_period (fixed_costs r));
      ("hire_cost", per_period (hire_costs r));
      ("salary", per_period (salaries r));
      ("penalty", per_period (penalties r));
      ("discount", fraction (discount_factor r))]);
    ("G", per_level (G_entry rows));
    ("C", per_level (C_entry rows))].

(** A line at a time, since Coq's printer recurses on the length of a string. *)
Ltac print_each remaining :=
  lazymatch eval hnf in remaining with
  | [] => idtac
  | ?r :: ?rest => let line := eval vm_compute in (json r) in idtac line; print_each rest
  end.

Goal True.
  print_each instances.
Abort.
