(** What a file from [headcount prove] claims of a plan beyond the paper's model. It rests on
    Definitions.v and GeneralDefinitions.v alone, and gives each field its meaning. *)

From Coq Require Export List NArith QArith Qminmax.
From Headcount Require Export GeneralDefinitions.
Export ListNotations General.

(** * The data, as exact fractions *)

Record period_data := Period {
  need_of : N;
  turnover_of : Q;
  fixed_cost_of : Q;
  hire_cost_of : Q;
  salary_of : Q;
  penalty_of : Q;
  hire_limit_of : option N;
  acceptance_of : Q;
  workload_of : Q;
  forecast_error_of : Q;
  service_level_of : option Q;
  dismissal_cost_of : option Q
}.

Record regime_data := Regime { need_factor : Q; turnover_factor : Q; next_of : list Q }.

Record hiring_plan := {
  periods : list period_data;
  discount_of : Q;
  initial_staff : nat;
  turnover_shocks : list (Q * Q);  (** Factors with their probabilities, *)
  need_scenarios : list (Q * Q);   (** as here. *)
  cover : list (Q * Q);            (** Shares with their factors. *)
  lead_time_of : nat;
  incoming_staff : list nat;
  regimes_of : list regime_data;
  initial_regime : nat
}.

(** Periods count from 1, and regimes from 0. *)
Definition data (plan : hiring_plan) (t : nat) : period_data :=
  nth (t - 1) (periods plan) (Period 0 0 0 0 0 0 None 1 0 0 None None).

Definition regime (plan : hiring_plan) (i : nat) : regime_data :=
  nth i (regimes_of plan) (Regime 1 1 []).

(** * One period in one regime *)

Fixpoint binomials (n : nat) : list Z :=
  match n with
  | O => [1%Z]
  | S k => let row :=
    binomials k in map (fun '(a, b) => a + b)%Z (combine (0%Z :: row) (row ++ [0%Z]))
  end.

(** The 65 factors that a forecast error stands for. *)
Definition bell (error : Q) : list (Q * Q) :=
  combine (map (fun k => Qmax 0 (1 + error * (Z.of_nat k - 32 # 4)))%Q (seq 0 65))
          (map (fun ways => ways # 2 ^ 64) (binomials 64)).

Definition real_law {X Y} (outcome : X -> Y) (law : list (X * Q)) : list (Y * R) :=
  map (fun j => (outcome (fst j), Q2R (snd j))) law.

Section Stage.

Variables (plan : hiring_plan) (now : period_data) (world : regime_data).

Local Open Scope Q_scope.

Definition forecast : Q := need_factor world * inject_Z (Z.of_N (need_of now)).

Definition need_factors : list (Q * Q) :=
  if Qeq_bool (forecast_error_of now) 0 then need_scenarios plan else bell (forecast_error_of now).

(** Division by a forecast of 0 gives 0. *)
Definition leaving (shock : Q) (y : nat) : Q :=
  let strain := workload_of now / forecast * Qmax 0 (forecast - inject_Z (Z.of_nat y)) in
  Qmin 1 (turnover_factor world * shock * (turnover_of now + strain)).

Definition transitions : list (nat * Q) :=
  combine (seq 0 (length (regimes_of plan))) (next_of world).

Local Open Scope R_scope.

(** Each tier in turn takes its share of the [gap], and the rest is paid for at the penalty. *)
Fixpoint shortage_cost (tiers : list (Q * Q)) (gap : R) : R :=
  match tiers with
  | [] => Q2R (penalty_of now) * Rmax 0 gap
  | (share, factor) :: rest =>
      let room := Q2R (share * forecast) in
      Q2R (factor * salary_of now) * Rmin (Rmax 0 gap) room + shortage_cost rest (gap - room)
  end.

Definition stage_from : stage :=
  let needs := real_law (fun factor => Q2R (factor * forecast)) need_factors in {|
  own_cost x :=
    Q2R (salary_of now) * INR x +
    mean needs (fun need => shortage_cost (cover plan) (need - INR x));
  need_met x := mean needs (fun need => if Rle_dec need (INR x) then 1 else 0);
  survival := real_law (fun shock y => 1 - Q2R (leaving shock y)) (turnover_shocks plan);
  next_regime := real_law (fun k => k) transitions;
  fixed_cost := Q2R (fixed_cost_of now);
  hire_cost := Q2R (hire_cost_of now);
  hire_limit := option_map N.to_nat (hire_limit_of now);
  acceptance := Q2R (acceptance_of now);
  dismissal_cost := option_map Q2R (dismissal_cost_of now)
|}.

End Stage.

Local Open Scope R_scope.

(** The plan over the reals. *)
Definition model (plan : hiring_plan) : General.model := {|
  horizon := length (periods plan);
  regimes := length (regimes_of plan);
  stage_of t i := stage_from plan (data plan t) (regime plan i);
  service_level t := option_map Q2R (service_level_of (data plan t));
  lead_time := lead_time_of plan;
  discount := Q2R (discount_of plan)
|}.

(** The initial staff, with those who come in the first n periods. *)
Definition staff_by (plan : hiring_plan) (n : nat) : nat :=
  (initial_staff plan + list_sum (firstn n (incoming_staff plan)))%nat.

(** The periods that no choice can change, and then the least cost from the committed staff. *)
Definition expected_cost (plan : hiring_plan) (C : nat -> nat -> nat -> R) : R :=
  let d := model plan in
  let i := initial_regime plan in
  fold_right (fun n later => discount d ^ n * ahead d own_cost n 1 i (staff_by plan (S n)) + later)
             (C 1%nat i (staff_by plan (lead_time d)))
             (seq 0 (Nat.min (lead_time d) (horizon d))).

(** * The policy *)

Inductive period_policy :=
  | no_hiring
  | s_S (s target : nat)
  | rule (from to target : nat) (otherwise : period_policy)
  | dismiss (from to level : nat) (otherwise : period_policy)
  | dismiss_from (from level : nat) (otherwise : period_policy).

Definition within_limit (now : period_data) (a : nat) : nat :=
  match hire_limit_of now with Some B => N.to_nat (N.min (N.of_nat a) B) | None => a end.

Fixpoint move_at (now : period_data) (choice : period_policy) (x : nat) : move :=
  let hire_up_to target := Offer (within_limit now (target - x)) in
  match choice with
  | no_hiring => Offer 0
  | s_S s target => if x <? s then hire_up_to target else Offer 0
  | rule from to target otherwise =>
      if ((from <=? x) && (x <=? to))%bool then hire_up_to target else move_at now otherwise x
  | dismiss from to level otherwise =>
      if ((from <=? x) && (x <=? to))%bool then Down_to level else move_at now otherwise x
  | dismiss_from from level otherwise =>
      if from <=? x then Down_to level else move_at now otherwise x
  end.

(** A policy runs period by period, and within a period regime by regime. *)
Definition entry (plan : hiring_plan) (policy : list period_policy) (t i : nat) : period_policy :=
  nth ((t - 1) * length (regimes_of plan) + i) policy no_hiring.

Definition follow (plan : hiring_plan) (policy : list period_policy) (t i : nat) : nat -> move :=
  move_at (data plan t) (entry plan policy t i).

(** Bellman's equation has a solution. Under it, in every period and regime and from every level x,
    the policy's move is allowed and no allowed move costs less. The optimal cost is from [low] to
    [high]. *)
Definition optimal (plan : hiring_plan) (policy : list period_policy) (low high : Q) : Prop :=
  let d := model plan in
  valid d /\ state d 1 (initial_regime plan) /\ length policy = (horizon d * regimes d)%nat /\
  (exists C, solves_bellman d C) /\
  forall C, solves_bellman d C ->
    (forall t i x, state d t i ->
       best (stage_of d t i) (J d C t i) (margin d t i) x (follow plan policy t i x)) /\
    Q2R low <= expected_cost plan C <= Q2R high.
