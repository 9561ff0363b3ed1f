(** A plan with every field that [s_S_optimal_general] admits, and that meets its hypotheses. *)

From Coq Require Import Lia Lra Qreals.
From Headcount Require Import GeneralAnswer GeneralBellman GeneralTheorems.
From Headcount Require Import Arithmetic Fractions Curves PlanValid Checker SweepCorrect.
Local Open Scope R_scope.

Definition two_markets : hiring_plan := {|
  periods := map (fun need => Period need 0.2 4 1 2 12 None 1 0 0 (Some 0.5) (Some 1))%Q
    [2; 3; 2]%N;
  discount_of := 0.9;
  initial_staff := 0;
  turnover_shocks := [(1, 0.9); (2, 0.1)]%Q;
  need_scenarios := [(0.5, 0.25); (1.25, 0.75)]%Q;
  cover := [(0.25, 1.5)]%Q;
  lead_time_of := 1;
  incoming_staff := [];
  regimes_of := [Regime 1 0.5 [0.75; 0.25]; Regime 1.2 1.5 [0.5; 0.5]]%Q;
  initial_regime := 0
|}.

Local Notation d := (model two_markets).

Lemma two_markets_passes : plan_valid two_markets = true.
Proof. now vm_compute. Qed.

Local Ltac each_state t i H :=
  change ((1 <= t <= 3) /\ i < 2)%nat in H; destruct t as [|[|[|[|t]]]], i as [|[|i]];
  try (exfalso; clear - H; lia).

(** Ten staff keep the service level, by the checker's fractions. *)
Lemma two_markets_can_serve t i : state d t i -> 0 <= margin d t i 10.
Proof.
  intros Hstate. set (hint := Build_hints 10 false 0 0). set (exact := fractions_sound 10).
  destruct (step_sound two_markets [] hint false (cover_has_room _ two_markets_passes) exact [] 11
              (empty_row_sound _ _) t [] (proj1 Hstate)) with (i := i) as [_ _ _ _ Hchance].
  { intros [|k]; apply unknown_curve_sound. }
  assert (H := surely_le_sound _ exact _ _ _ _ (reduced_sound exact (service_floor two_markets t))
                 (Hchance 10%nat)).
  clear Hchance. cbv beta in H. lapply H; [lra|]. clear H. each_state t i Hstate; now vm_compute.
Qed.

Lemma two_markets_convex t i : state d t i ->
  convex (own_cost (stage_of d t i)) /\ forall x, 0 <= own_cost (stage_of d t i) x.
Proof.
  intros Hstate. pose proof (cover_has_room _ two_markets_passes t i Hstate).
  apply plan_cost_convex; trivial; clear H; each_state t i Hstate;
    repeat (apply Forall_cons || apply Forall_nil); cbn; unfold Q2R; simpl; lra.
Qed.

Theorem two_markets_have_s_S_policies :
  (exists C, solves_bellman d C) /\
  forall C t i, solves_bellman d C -> state d t i ->
    hires_by_s_S (stage_of d t i) (J d C t i) (margin d t i).
Proof.
  pose proof (plan_valid_sound _ two_markets_passes) as Hd.
  destruct (s_S_optimal_general d Hd) as [Hsolvable H]; [|split; trivial; intros; now apply H].
  intros t i Hstate. split.
  - now apply two_markets_convex.
  - apply Forall_map, Forall_forall. intros shock _ y. cbn [fst]. rewrite !leaving_value.
    replace (workload_of _) with 0%Q by now each_state t i Hstate.
    now rewrite RMicromega.Q2R_0, !Rmult_0_l.
  - each_state t i Hstate; (split; [easy | apply RMicromega.Q2R_1]).
  - intros _. each_state t i Hstate; cbn; unfold Q2R; simpl; lra.
  - intros Ht. exists 1. split; [lra|]. intros y.
    replace (hire_cost _) with 1 by (symmetry; each_state t i Hstate; apply RMicromega.Q2R_1).
    enough (0 <= L d t i y) by lra. apply L_nonneg; trivial. intros. now apply two_markets_convex.
  - exists 10%nat. now apply two_markets_can_serve.
Qed.
