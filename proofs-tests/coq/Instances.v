(** Instances that meet the theorems' hypotheses. *)

From Coq Require Import String Lia Lra.
From Headcount Require Import Definitions ShockDefinitions Rational Theorems.

Section Clinic.

Local Open Scope R_scope.

Definition clinic : instance := {|
  horizon := 4;
  required_staff t := nth (t - 1) [40; 50; 80; 60]%nat O;
  turnover _ := 1 / 10;
  fixed_cost _ := 1000;
  hire_cost _ := 20;
  salary _ := 30;
  penalty _ := 250;
  discount := 1
|}.

Theorem clinic_has_s_S_policy :
  exists C, solves_bellman clinic C /\
  forall t, period clinic t -> exists s target, s_S_policy clinic C t s target.
Proof.
  destruct (s_S_optimal clinic) as [[C HC] Hshape].
  - split; intros; simpl; lra.
  - intros t _. unfold fixed_cost_falls, next. destruct (t <? _); simpl; lra.
  - intros t _. left. simpl. lra.
  - exists C. split; trivial. intros t Ht. now apply Hshape.
Qed.

(** One period in ten has three times the turnover. *)
Definition bad_months : list shock :=
  [{| factor := 1; probability := 9 / 10 |}; {| factor := 3; probability := 1 / 10 |}].

Theorem clinic_has_s_S_policy_under_shocks :
  exists C, Shocked.solves_bellman clinic bad_months C /\
  forall t, period clinic t -> exists s target, Shocked.s_S_policy clinic bad_months C t s target.
Proof.
  destruct (s_S_optimal_under_shocks clinic bad_months) as [[C HC] Hshape].
  - split; intros; simpl; lra.
  - split; [repeat apply Forall_cons; try apply Forall_nil|]; simpl; lra.
  - intros t _. unfold fixed_cost_falls, next. destruct (t <? _); simpl; lra.
  - intros t _. unfold Shocked.marginal_cost. simpl. rewrite !Rmin_right; lra.
  - exists C. split; trivial. intros t Ht. now apply Hshape.
Qed.

End Clinic.

(** * The instances on which the C++ evaluator is compared with Coq *)

Local Open Scope nat_scope.

Definition all (v : Q) : nat -> Q := fun _ => v.
Definition each (values : list Q) : nat -> Q := fun t => nth (t - 1) values 0%Q.

Definition case := Build_rational_instance.

(** Name, top level and W; then p, K, c, h, pi and the discount. *)
Definition instances : list rational_instance := [
  case "one-period" 8 [4]
    (all (1#3)) (all 5) (all 1) (all 2) (all 12) 1;
  case "constant-data" 14 [3; 3; 3]
    (all (1#10)) (all 10) (all 2) (all 3) (all 25) 1;
  case "rising-need" 14 [1; 3; 5; 7]
    (all (1#4)) (all 12) (all 1) (all 3) (all 20) 1;
  case "falling-need" 14 [7; 5; 3; 1]
    (all (1#5)) (all 8) (all 2) (all 2) (all 15) 1;
  case "six-periods" 14 [2; 4; 1; 5; 0; 3]
    (all (1#2)) (all 6) (all 1) (all 4) (all 18) 1;
  case "nobody-leaves" 9 [2; 5; 3]
    (all 0) (all 7) (all 1) (all 2) (all 9) 1;
  case "everybody-leaves" 6 [2; 3; 1]
    (all 1) (all 4) (all 1) (all 2) (all 9) 1;
  case "extreme-turnovers" 10 [3; 2; 4; 2]
    (each [0; 1; 1#2; 0]%Q) (all 3) (all 1) (all 2) (all 11) 1;
  case "high-turnover" 24 [1; 2]
    (all (9#10)) (all 2) (all (1#2)) (all 3) (all 25) 1;
  case "low-turnover" 8 [4; 5; 3]
    (all (1#1000)) (all 6) (all 1) (all 2) (all 30) 1;
  case "no-fixed-cost" 9 [3; 5; 2]
    (all (1#4)) (all 0) (all 2) (all 1) (all 14) 1;
  case "prohibitive-fixed-cost" 12 [2; 3; 2]
    (all (1#3)) (all 1000) (all 1) (all 2) (all 10) 1;
  case "no-need" 4 [0; 0; 0]
    (all (1#3)) (all 5) (all 1) (all 2) (all 10) 1;
  case "idle-periods" 12 [0; 4; 0; 3]
    (all (1#6)) (all 9) (all 1) (all 1) (all 16) 1;
  case "no-hire-cost" 12 [3; 4; 2]
    (all (2#7)) (all 5) (all 0) (all 2) (all 13) 1;
  case "no-salary" 14 [2; 4; 3]
    (all (1#4)) (all 4) (all 3) (all 0) (all 12) 1;
  case "no-penalty" 4 [3; 2]
    (all (1#5)) (all 2) (all 1) (all 1) (all 0) 1;
  case "discounted" 12 [3; 5; 4]
    (all (1#5)) (all 10) (all 2) (all 3) (all 22) (9#10);
  case "steep-discount" 9 [2; 4; 5]
    (all (1#3)) (each [2; 8; 32]%Q) (all 1) (all 2) (all 15) (1#4);
  case "per-period-data" 16 [4; 2; 6; 3]
    (each [1#10; 1#3; 1#4; 1#2]%Q) (each [12; 9; 9; 4]%Q) (each [2; 1; 3; 1#2]%Q)
    (each [3; 5#2; 2; 4]%Q) (each [20; 8; 25; 30]%Q) (19#20);
  case "fractional-costs" 10 [3; 4; 2]
    (all (3#11)) (all (22#7)) (all (5#13)) (all (7#3)) (all (101#9)) (6#7);
  case "rising-hire-cost" 14 [1; 4; 4]
    (all (1#8)) (all 3) (each [1; 6; 9]%Q) (all 1) (all 18) 1;
  (* The optimal policy is not (s, S): see Counterexamples.v. *)
  case "rising-fixed-cost" 6 [1; 3]
    (all 0) (each [1; 5]%Q) (all 0) (all 3) (all 10) 1;
  case "rising-fixed-cost-with-turnover" 12 [2; 5; 3]
    (all (1#10)) (each [1; 9; 20]%Q) (all (1#2)) (all 3) (all 14) (9#10);
  (* G(1) = G(3) + K. *)
  case "tie-at-threshold" 6 [3]
    (all 0) (all 8) (all 1) (all 1) (all 6) 1;
  (* G(1) = G(2) is the minimum. *)
  case "tie-between-targets" 6 [1]
    (all (1#2)) (all 1) (all 1) (all 2) (all 8) 1;
  (* The penalty equals the salary, so G is flat up to the need. *)
  case "flat-minimum" 6 [3; 3]
    (all 0) (all 0) (all 0) (all 4) (all 4) 1;
  (* Extra staff cost nothing, yet an optimum exists. *)
  case "free-staff-nobody-leaves" 6 [2; 4]
    (all 0) (all 3) (all 0) (all 0) (all 5) 1;
  case "free-hires-everybody-leaves" 4 [2; 1]
    (all 1) (all 3) (all 0) (all 2) (all 5) 1
].

(** So [rational_recursion_exact] applies to each of them. *)
Theorem instances_checked : Forall (fun r => check r = true) instances.
Proof. apply Forall_forall, forallb_forall. vm_compute. reflexivity. Qed.
