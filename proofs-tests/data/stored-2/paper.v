(* Written by headcount prove. Answer.v and Definitions.v, which come with headcount, say what
   [optimal] means. To check this file against the compiled checker in DIR, run

     coqc -Q DIR Headcount FILE.v *)

From Headcount Require Import CheckerCorrect.

(* ward *)
Definition plan := {|
  periods := [
    (*     need turnover fixed_cost hire_cost salary penalty *)
    Period    4   (1/12)         25         2      3      20;  (* 1 Jan *)
    Period    7      0.1         25         2      3      20;  (* 2 Feb *)
    Period    5     0.05         25         2      3      20   (* 3 Mar *)
  ];
  discount_of := 0.95;
  initial_staff := 2
|}.

(* s_S s S: with fewer than s staff, hire up to S. rule a b S: with a to b staff, hire up to S. *)
Definition policy := [
    s_S 4 8;  (* 1 Jan *)
    s_S 6 8;  (* 2 Feb *)
    s_S 4 5   (* 3 Mar *)
  ].

(* In every period and at every level, no decision costs less than the policy's. The optimal cost
   is between these two numbers. *)
Theorem answer : optimal plan policy 107.716751033 107.7167510332.
Proof.
  run_checker {| top := 9; use_bound_B := true; exact_periods := 0; exact_levels := 0 |}.
Qed.
