(** What a file from [headcount prove] claims. It rests on Definitions.v alone. *)

From Coq Require Export List NArith QArith.
From Headcount Require Export Definitions.
Export ListNotations.
Local Open Scope R_scope.

(** The data of one period, as exact fractions. *)
Record period_data := Period {
  need_of : N;
  turnover_of : Q;
  fixed_cost_of : Q;
  hire_cost_of : Q;
  salary_of : Q;
  penalty_of : Q
}.

Record hiring_plan := { periods : list period_data; discount_of : Q; initial_staff : nat }.

(** Periods count from 1. *)
Definition data (plan : hiring_plan) (t : nat) : period_data :=
  nth (t - 1) (periods plan) (Period 0 0 0 0 0 0).

(** The plan over the reals. *)
Definition model (plan : hiring_plan) : instance := {|
  horizon := length (periods plan);
  required_staff t := N.to_nat (need_of (data plan t));
  turnover t := Q2R (turnover_of (data plan t));
  fixed_cost t := Q2R (fixed_cost_of (data plan t));
  hire_cost t := Q2R (hire_cost_of (data plan t));
  salary t := Q2R (salary_of (data plan t));
  penalty t := Q2R (penalty_of (data plan t));
  discount := Q2R (discount_of plan)
|}.

Inductive period_policy :=
  | no_hiring
  | s_S (s target : nat)
  | rule (from to target : nat) (otherwise : period_policy).

(** The staff after hiring, given x before. *)
Fixpoint after_hiring (choice : period_policy) (x : nat) : nat :=
  match choice with
  | no_hiring => x
  | s_S s target => if x <? s then target else x
  | rule from to target otherwise =>
      if ((from <=? x) && (x <=? to))%bool then target else after_hiring otherwise x
  end.

Definition follow (policy : list period_policy) (t : nat) : nat -> nat :=
  after_hiring (nth (t - 1) policy no_hiring).

(** Bellman's equation has a solution. Under it, in every period and from every level x, no level
    at or above x costs less than the policy's, and the optimal cost is from [low] to [high]. *)
Definition optimal (plan : hiring_plan) (policy : list period_policy) (low high : Q) : Prop :=
  let d := model plan in
  valid d /\ length policy = horizon d /\
  (exists C, solves_bellman d C) /\
  forall C, solves_bellman d C ->
    (forall t x, period d t -> minimiser (action_cost d C t x) x (follow policy t x)) /\
    Q2R low <= C 1%nat (initial_staff plan) <= Q2R high.
