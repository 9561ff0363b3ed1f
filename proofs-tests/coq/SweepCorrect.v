(** What the checker's sweep computes is the cost of the policy, and what it tests is true of that.
    *)

From Coq Require Import Bool Lia Lra Qreals.
From Headcount Require Import GeneralAnswer GeneralBellman Arithmetic Fractions Intervals.
From Headcount Require Import Curves Choices PlanValid Checker.
Local Open Scope R_scope.

Lemma settles_sound now choice x y :
  (settles choice <= x <= y)%nat -> move_at now choice y = move_at now choice x.
Proof.
  induction choice as [|s ?|from to ? ? IH|from to ? ? IH|from ? ? IH]; cbn [settles move_at];
    intros H; trivial.
  - destruct (Nat.ltb_spec x s), (Nat.ltb_spec y s); easy || lia.
  - destruct (Nat.leb_spec x to), (Nat.leb_spec y to); try lia. rewrite !andb_false_r. apply IH.
    lia.
  - destruct (Nat.leb_spec x to), (Nat.leb_spec y to); try lia. rewrite !andb_false_r. apply IH.
    lia.
  - destruct (Nat.leb_spec from x), (Nat.leb_spec from y); easy || lia.
Qed.

Lemma same_move_sound m other : same_move m other = true -> m = other.
Proof. destruct m, other; try easy; now intros ->%Nat.eqb_eq. Qed.

Lemma power_sound x n : Q2R (power x n) = Q2R x ^ n.
Proof.
  induction n as [|n IH]; [apply RMicromega.Q2R_1|].
  change (power x (S n)) with (x * power x n)%Q. now rewrite Q2R_mult, IH.
Qed.

Lemma kinks_sound now world x tiers :
  Forall (fun tier => 0 <= Q2R (fst tier * forecast now world)) tiers -> forall position paid,
  mean (real_law Q2R (kinks now (forecast now world) tiers position paid)) (fun at_ =>
    Rmax 0 (at_ - x)) =
  shortage_cost now world tiers (Q2R position - x) - Q2R paid * Rmax 0 (Q2R position - x).
Proof.
  unfold mean, real_law. induction 1 as [|[share factor] rest Hroom _ IH]; intros position paid;
    cbn [kinks map fold_right shortage_cost fst snd] in *; [rewrite Q2R_minus; ring|].
  rewrite IH, (Qeq_eqR _ _ (Qred_correct _)), !Q2R_minus.
  set (room := Q2R (share * _)) in *. set (gap := Q2R position - x).
  replace (Q2R position - room - x) with (gap - room) by (unfold gap; ring).
  rewrite tier_as_hinges by easy. ring.
Qed.

Section Sweep.

Variables (plan : hiring_plan) (policy : list period_policy) (hint : hints) (measured : bool).

Local Notation d := (model plan).
Local Notation T := (horizon d).
Local Notation N := (top hint).
Local Notation choice := (follow plan policy).
Local Notation V := (policy_cost d choice).

Hypothesis has_room : forall t i, state d t i ->
  Forall (fun tier => 0 <= Q2R (fst tier * forecast (data plan t) (regime plan i))) (cover plan).

Lemma settled_sound t i x :
  settled plan policy hint t i = true -> (N <= x)%nat -> choice t i x = choice t i N.
Proof.
  intros [H%Nat.leb_le Hsame%same_move_sound]%andb_prop Hx.
  destruct (Nat.eq_dec x N) as [->|]; trivial. rewrite Hsame. apply settles_sound. lia.
Qed.

Section AnyArithmetic.

Context {A : arithmetic} (meaning : sound A) (levels : list A) (size : nat).
Hypothesis levels_sound : encloses_row meaning levels INR.

Local Notation traces := (traces N meaning).

Definition trace_all (curves : list (curve A)) (f : nat -> nat -> R) : Prop :=
  forall i, traces (of_regime curves i) (f i).

Lemma each_regime_sound {X} (P : nat -> X -> Prop) (f : nat -> X) other i :
  P i other -> ((i < regimes d)%nat -> P i (f i)) -> P i (nth i (map f (seq 0 (regimes d))) other).
Proof.
  intros Hother H. destruct (le_lt_dec (regimes d) i).
  - now rewrite nth_overflow by now rewrite map_length, seq_length.
  - rewrite (nth_indep _ _ (f O)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length. auto.
Qed.

Lemma trace_each c f : (forall i, (i < regimes d)%nat -> traces (c i) (f i)) ->
  trace_all (map c (seq 0 (length (regimes_of plan)))) f.
Proof.
  intros H i. apply (each_regime_sound (fun i c => traces c (f i))); auto using unknown_curve_sound.
Qed.

Lemma own_curve_sound t i :
  state d t i -> traces (own_curve plan hint levels size t i) (own_cost (stage_of d t i)).
Proof.
  intros Hstate. apply added_sound; [now apply scaled_sound, staff_curve_sound|].
  apply mixed_sound. intros factor. eapply traces_eq.
  - apply (mixed_sound _ _ _ Q2R _ _ (fun x position => Rmax 0 (position - INR x))).
    intros position. now apply hinge_sound.
  - intros x. cbv beta. rewrite kinks_sound, RMicromega.Q2R_0 by auto. ring.
Qed.

Lemma need_met_curve_sound t i : traces (need_met_curve plan size t i) (need_met (stage_of d t i)).
Proof. apply mixed_sound. intros factor. apply jump_sound. Qed.

Lemma attrited_sound t i c f :
  traces c f -> traces (attrited plan hint measured size t i c) (attrition (stage_of d t i) f).
Proof.
  intros H. apply mixed_sound. intros shock. apply thinned_curve_sound; trivial.
  intros [_ [E%Qeq_bool_sound|E%Qle_bool_sound]%orb_prop]%andb_prop y Hy%le_INR;
    rewrite !leaving_value.
  - now rewrite E, RMicromega.Q2R_0, !Rmult_0_l.
  - rewrite Q2R_count in E. now rewrite !Rmax_left by lra.
Qed.

Lemma carried_sound t later f : trace_all later f ->
  trace_all (carried plan hint measured size t later) (fun i => onward (stage_of d t i) f).
Proof. intros H. apply trace_each. intros i _. apply attrited_sound, mixed_sound, H. Qed.

Lemma curves_ahead_sound c part :
  (forall t i, state d t i -> traces (c t i) (part (stage_of d t i))) ->
  forall n t, (1 <= t)%nat -> (t + n <= T)%nat ->
  trace_all (curves_ahead plan hint measured size c n t) (ahead d part n t).
Proof.
  intros H. induction n as [|n IH]; intros t H1 HT; [|apply carried_sound, IH; lia].
  apply trace_each. intros i Hi. apply attrited_sound, H. unfold state. lia.
Qed.

Lemma policy_curve_sound t i c : (t <= T)%nat ->
  traces c (J d V t i) -> traces (policy_curve plan policy hint levels size t i c) (V t i).
Proof.
  intros Ht [Hrow Hfar]. split.
  - apply row_of_sound. intros x _. rewrite policy_cost_step by easy. now apply move_cost_sound.
  - cbn [policy_curve far_slopes]. destruct settled eqn:Hsettled; [|exact I].
    assert (E : forall x, (N <= x)%nat ->
      V t i x = cost (stage_of d t i) (J d V t i) x (choice t i N))
      by (intros x Hx; now rewrite policy_cost_step, (settled_sound t i x)).
    destruct (choice t i N) as [[|]|y]; [|exact I|].
    + destruct (far_slopes c); [|exact I]. destruct Hfar as (r & u & o & ? & ? & ? & Hfar).
      exists r, u, o. do 3 (split; trivial). intros x Hx. specialize (Hfar x Hx). unfold slope in *.
      rewrite !E by lia. unfold cost. rewrite !after_nothing. cbn [price]. lra.
    + destruct (Nat.leb_spec y N); [|exact I]. eapply straight_sound; [enclose|]. intros x Hx.
      unfold slope. rewrite !E by lia. cbn [stage_of model].
      rewrite !cost_down, !minus_INR, S_INR by lia. ring.
Qed.

Record describes (t i : nat) (now : priced A) : Prop := {
  L_described : encloses_row meaning (L_cells now) (L d t i);
  J_described : traces (J_curve now) (J d V t i);
  G_described : encloses_row meaning (G_cells now) (G d V t i);
  C_described : traces (C_curve now) (V t i);
  chance_described :
    encloses_row meaning (chance_cells now) (fun y => Q2R (service_floor plan t) + margin d t i y)
}.

Definition describe_all (t : nat) (stages : list (priced A)) : Prop :=
  forall i, describes t i (nth i stages skipped).

Lemma none_describe t : describe_all t [].
Proof. intros [|i]; split; (apply empty_row_sound || apply unknown_curve_sound). Qed.

Lemma zeros_sound :
  trace_all (map (fun _ => zero_curve size) (seq 0 (length (regimes_of plan)))) (fun _ _ => 0).
Proof. apply trace_each. intros. apply zero_curve_sound. Qed.

Lemma step_sound t later : (1 <= t <= T)%nat -> trace_all later (V (S t)) ->
  describe_all t (step plan policy hint measured levels size t later).
Proof.
  intros Ht Hlater i. unfold step. apply (each_regime_sound (describes t)).
  { generalize (none_describe t i). now destruct i. }
  intros Hi. set (own := scaled (power _ _) _). assert (HL : traces own (L d t i)).
  { unfold own, L. cbn [lead_time horizon model].
  destruct (Nat.leb_spec (t + lead_time_of plan) (length (periods plan)));
      (eapply traces_eq; [apply scaled_sound|]).
    - apply curves_ahead_sound; [apply own_curve_sound | easy ..].
    - intros y. now rewrite power_sound.
    - apply zeros_sound.
    - intros y. cbv beta. ring. }
  pose proof (added_sound _ _ _ _ _ _ HL
                (scaled_sound _ _ (discount_of plan) _ _ (carried_sound t _ _ Hlater i))) as HJ.
  split; cbn [L_cells J_curve G_cells C_curve chance_cells].
  - apply HL.
  - exact HJ.
  - apply sum_of_rows_sound; [|apply HJ]. now apply (scaled_sound N), staff_curve_sound.
  - now apply policy_curve_sound.
  - unfold service_floor, service_due, margin. cbn [lead_time horizon service_level model].
    destruct (Nat.leb_spec (t + lead_time_of plan) (length (periods plan)));
      [destruct service_level_of|];
      (eapply row_eq; [apply zeros_sound ||
        (apply curves_ahead_sound; [intros; apply need_met_curve_sound | easy ..])|]);
      intros y; cbn [option_map]; rewrite ?RMicromega.Q2R_0; ring.
Qed.

Lemma values_sound n stages : (n <= T)%nat -> describe_all (S (T - n)) stages ->
  trace_all (values plan size n stages) (V (S (T - n))).
Proof.
  destruct n; intros Hn H i.
  - eapply traces_eq; [apply zeros_sound|]. intros x. now rewrite Nat.sub_0_r, policy_cost_end.
  - unfold of_regime, values. change unknown_curve with (C_curve (@skipped A)). rewrite map_nth.
    apply H.
Qed.

Lemma total_cost_sound first : trace_all first (V 1%nat) ->
  encloses meaning (total_cost plan hint measured levels size first) (expected_cost plan V).
Proof.
  intros H. unfold total_cost, expected_cost. cbn [lead_time horizon model].
  set (early := seq _ _). assert (Hearly : Forall (fun n => n < T)%nat early)
    by (apply Forall_forall; intros n Hn%in_seq; simpl; lia).
  induction Hearly as [|n rest Hn _ IH]; [apply H|]. apply plus_sound; trivial.
  apply times_sound; [cbn [discount model]; rewrite <- power_sound; enclose|].
  apply curves_ahead_sound; [apply own_curve_sound | lia ..].
Qed.

Lemma slope_bound_holds_sound t i now : describes t i now ->
  slope_bound_holds plan policy hint t i now = true ->
  slope_bound (stage_of d t i) (J d V t i) (margin d t i) N (choice t i N).
Proof. intros []. now apply slopes_hold_sound with (meaning := meaning). Qed.

Lemma within_sound low high cost x :
  encloses meaning cost x -> within low high cost = true -> Q2R low <= x <= Q2R high.
Proof.
  intros Hx [Hlow Hhigh]%andb_prop.
  eapply (surely_le_sound _ meaning) in Hlow; [|enclose ..].
  eapply (surely_le_sound _ meaning) in Hhigh; [|enclose ..].
  assert (H : forall y, 0 < IZR (Zpos (Qden y)) /\ IZR (Qnum y) = IZR (Zpos (Qden y)) * Q2R y).
  { split; [now apply IZR_lt | unfold Q2R; field; now apply not_0_IZR]. }
  pose proof (H low). pose proof (H high). nra.
Qed.

End AnyArithmetic.

Variables (base : positive) (bounded : nat -> nat -> priced intervals -> priced (fractions base) ->
  bool).

Local Notation exact_sound := (fractions_sound base).

Lemma paired_sound a b f : encloses_row intervals_sound a f -> encloses_row exact_sound b f ->
  encloses_row (both_sound intervals_sound exact_sound) (paired hint base a b) f.
Proof. intros Ha Hb. apply row_of_sound. split; [apply Ha | apply Hb]. Qed.

Lemma levels_sound {A} (meaning : sound A) : encloses_row meaning (row_of (S N) count) INR.
Proof. apply row_of_sound. intros. apply count_sound. Qed.

Definition examined (t i : nat) : Prop :=
  settled plan policy hint t i = true /\
  (exists fast slow, describes intervals_sound t i fast /\ describes exact_sound t i slow /\
                     bounded t i fast slow = true) /\
  forall x, (x <= N)%nat ->
    best_within (stage_of d t i) (J d V t i) (margin d t i) N x (choice t i x).

Local Notation with_levels f := (f (row_of (S N) count) (row_of (S N) count)).

Lemma stage_holds_sound t i fast slow : (t <= T)%nat ->
  describes intervals_sound t i fast -> describes exact_sound t i slow ->
  with_levels (stage_holds plan policy hint base bounded) t i fast slow = true -> examined t i.
Proof.
  intros Ht Hfast Hslow [[Hsettled Hbounded]%andb_prop H]%andb_prop.
  split; trivial. split; [eauto|]. intros x Hx.
  destruct Hfast as [_ [] ? [] ?], Hslow as [_ [] ? [] ?].
  eapply (choices_best_sound _ _ _ _ _ (both_sound intervals_sound exact_sound));
    [..|exact H|exact Hx].
  1-4: apply paired_sound; auto using aligned_sound, levels_sound.
  eapply row_eq; [apply paired_sound; eassumption | intros y; now apply policy_cost_step].
Qed.

Lemma sweep_sound n : forall fast slow, (n <= T)%nat ->
  with_levels (sweep plan policy hint measured base bounded) n = Some (fast, slow) ->
  describe_all intervals_sound (S (T - n)) fast /\ describe_all exact_sound (S (T - n)) slow /\
  forall t i, (T - n < t)%nat -> state d t i -> examined t i.
Proof.
  induction n as [|n IH]; intros fast slow Hn; cbn [sweep].
  - intros [= <- <-]. split; [|split]; try apply none_describe. unfold state. lia.
  - destruct (sweep _ _ _ _ _ _ _ _ n) as [[a b]|]; [|easy]. change (length (periods plan)) with T.
    destruct (IH a b ltac:(lia) eq_refl) as (Ha & Hb & Hlater).
    replace (S (T - S n)) with (T - n)%nat by lia.
    set (rounded := step _ _ _ _ _ (S N) _ _). set (exact := if (n <? _)%nat then _ else _).
    assert (Hrounded : describe_all intervals_sound (T - n) rounded)
      by (apply step_sound, values_sound; auto using levels_sound; lia).
    assert (Hexact : describe_all exact_sound (T - n) exact).
    { unfold exact. destruct (n <? _)%nat; [|apply none_describe].
      apply step_sound, values_sound; auto using levels_sound; lia. }
    destruct forallb eqn:E; [|easy]. intros [= <- <-]. do 2 (split; trivial). intros t i Ht Hstate.
    destruct (Nat.eq_dec t (T - n)) as [->|]; [|apply Hlater; trivial; lia].
    rewrite forallb_forall in E.
    apply (stage_holds_sound _ _ _ _ ltac:(apply Hstate) (Hrounded i) (Hexact i)).
    apply E, in_seq. split; [lia | apply Hstate].
Qed.

Lemma policy_passes_sound low high :
  policy_passes plan policy hint measured base bounded low high = true ->
  (forall t i, state d t i -> examined t i) /\ Q2R low <= expected_cost plan V <= Q2R high.
Proof.
  unfold policy_passes. change (length (periods plan)) with T.
  destruct sweep as [[fast slow]|] eqn:E; [|easy].
  apply sweep_sound in E as (Hfast & Hslow & Hall); trivial.
  apply (values_sound _ (S N)) in Hfast; trivial.
  apply (values_sound _ (exact_levels hint)) in Hslow; trivial.
  rewrite Nat.sub_diag in *. intros H.
  split; [intros t i Hstate; apply Hall; trivial; apply Hstate|].
  revert H. apply (within_sound (both_sound intervals_sound exact_sound)).
  split; cbn [fst snd]; [|destruct (T <=? _)%nat; [|exact I]]; apply total_cost_sound;
    auto using levels_sound.
Qed.

End Sweep.
