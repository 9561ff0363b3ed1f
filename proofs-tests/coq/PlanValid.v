(** A test of a plan's data, under which its model is valid. *)

From Coq Require Import Bool Lia Lra Qreals.
From Headcount Require Import GeneralAnswer GeneralBellman Arithmetic Curves.
Local Open Scope R_scope.

Definition signs_right (law : list (Q * Q)) : bool :=
  forallb (fun j => Qle_bool 0 (fst j) && Qle_bool 0 (snd j)) law.

Definition total {X} (law : list (X * Q)) : Q :=
  fold_right (fun j sum => Qred (snd j + sum)) 0%Q law.

Definition factors_valid (law : list (Q * Q)) : bool := signs_right law && Qeq_bool (total law) 1.

Definition is_fraction_of_one (x : Q) : bool := negb (Qle_bool x 0) && Qle_bool x 1.

Section Plan.

Variable plan : hiring_plan.

Definition period_valid (now : period_data) : bool :=
  forallb (Qle_bool 0)
    [turnover_of now; fixed_cost_of now; hire_cost_of now; workload_of now; salary_of now;
     penalty_of now; forecast_error_of now; match dismissal_cost_of now with Some d => d | None =>
       0%Q end] &&
  is_fraction_of_one (acceptance_of now) && signs_right (need_factors plan now) &&
  Qle_bool (turnover_of now) 1 && ((lead_time_of plan =? 0) || Qeq_bool (workload_of now) 0).

Definition regime_valid (world : regime_data) : bool :=
  Qle_bool 0 (need_factor world) && Qle_bool 0 (turnover_factor world) &&
  forallb (fun j => Qle_bool 0 (snd j)) (transitions plan world) &&
  Qeq_bool (total (transitions plan world)) 1 &&
    (length (next_of world) =? length (regimes_of plan)).

Definition plan_valid : bool :=
  is_fraction_of_one (discount_of plan) && factors_valid (turnover_shocks plan) &&
  signs_right (cover plan) && forallb period_valid (periods plan) &&
  forallb regime_valid (regimes_of plan) &&
  (factors_valid (need_scenarios plan) && (length (incoming_staff plan) <=? lead_time_of plan)).

Lemma is_fraction_of_one_sound x : is_fraction_of_one x = true -> 0 < Q2R x <= 1.
Proof.
  intros [Hlow Hhigh%Qle_bool_sound]%andb_prop.
  rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff in Hlow.
  apply Qnot_le_lt, Qlt_Rlt in Hlow. now rewrite RMicromega.Q2R_0, RMicromega.Q2R_1 in *.
Qed.

Lemma signs_right_sound law j : signs_right law = true -> In j law -> 0 <= Q2R (fst j) /\
    0 <= Q2R (snd j).
Proof.
  unfold signs_right. rewrite forallb_forall.
  now intros H [?%Qle_bool_nonneg ?%Qle_bool_nonneg]%H%andb_prop.
Qed.

Lemma real_law_valid {X Y} (possible : Y -> Prop) (outcome : X -> Y) law :
  (forall j, In j law -> possible (outcome (fst j)) /\ 0 <= Q2R (snd j)) ->
  Qeq_bool (total law) 1 = true -> is_law possible (real_law outcome law).
Proof.
  intros H E%Qeq_bool_sound. split; [now apply Forall_map, Forall_forall|].
  rewrite <- RMicromega.Q2R_1 at 1. rewrite <- E. clear.
  induction law as [|j rest IH]; [symmetry; apply RMicromega.Q2R_0|].
  change (total (j :: rest)) with (Qred (snd j + total rest)).
  rewrite (Qeq_eqR _ _ (Qred_correct _)), Q2R_plus, <- IH. simpl. ring.
Qed.

Lemma Q2R_max a b : Q2R (Qmax a b) = Rmax (Q2R a) (Q2R b).
Proof.
  destruct (Q.max_spec a b) as [[H%Qlt_Rlt ->%Qeq_eqR]|[H%Qle_Rle ->%Qeq_eqR]];
    unfold Rmax; destruct Rle_dec; lra.
Qed.

Lemma Q2R_min a b : Q2R (Qmin a b) = Rmin (Q2R a) (Q2R b).
Proof.
  destruct (Q.min_spec a b) as [[H%Qlt_Rlt ->%Qeq_eqR]|[H%Qle_Rle ->%Qeq_eqR]];
    unfold Rmin; destruct Rle_dec; lra.
Qed.

Lemma leaving_value now world shock y :
  let F := forecast now world in
  Q2R (leaving now world shock y) =
  Rmin 1 (Q2R (turnover_factor world) * Q2R shock *
          (Q2R (turnover_of now) + Q2R (workload_of now) * Q2R (/ F) * Rmax 0 (Q2R F - INR y))).
Proof.
  unfold leaving, Qdiv. cbv zeta. generalize (forecast now world). intros F.
  now rewrite Q2R_min, !Q2R_mult, Q2R_plus, !Q2R_mult, Q2R_max, Q2R_minus, Q2R_count,
    RMicromega.Q2R_0, RMicromega.Q2R_1.
Qed.

Lemma forecast_nonneg now world : 0 <= Q2R (need_factor world) -> 0 <= Q2R (forecast now world).
Proof.
  intros H. unfold forecast. rewrite Q2R_mult, Q2R_integer.
  apply Rmult_le_pos, IZR_le; [easy | lia].
Qed.

Lemma leaving_falls now world shock y :
  0 <= Q2R (turnover_factor world) * Q2R shock -> 0 <= Q2R (turnover_of now) ->
  0 <= Q2R (workload_of now) -> 0 <= Q2R (need_factor world) ->
  0 <= Q2R (leaving now world shock (S y)) <= Q2R (leaving now world shock y) /\
  Q2R (leaving now world shock y) <= 1.
Proof.
  intros Hfactor Hp Hbeta HF%(forecast_nonneg now). rewrite !leaving_value, S_INR.
  rewrite <- RMicromega.Q2R_0 in HF. apply Rle_Qle, Qinv_le_0_compat, Qle_Rle in HF.
  rewrite RMicromega.Q2R_0 in HF. pose proof (Rmult_le_pos _ _ Hbeta HF) as Hstrain.
  set (gap := Q2R (forecast now world)). pose proof (Rmax_l 0 (gap - (INR y + 1))).
  pose proof (Rle_max_compat_l (gap - (INR y + 1)) (gap - INR y) 0 ltac:(lra)).
  split; [split|apply Rmin_l].
  - apply Rmin_glb, Rmult_le_pos; trivial; [lra|].
    apply Rplus_le_le_0_compat, Rmult_le_pos; trivial.
  - now apply Rle_min_compat_l, Rmult_le_compat_l, Rplus_le_compat_l, Rmult_le_compat_l.
Qed.

Lemma state_data t i : state (model plan) t i ->
  In (data plan t) (periods plan) /\ In (regime plan i) (regimes_of plan).
Proof. intros [Ht Hi]. simpl in *. split; apply nth_In; lia. Qed.

Hypothesis passes : plan_valid = true.

Lemma plan_valid_parts :
  0 < Q2R (discount_of plan) <= 1 /\ factors_valid (turnover_shocks plan) = true /\
  signs_right (cover plan) = true /\
  forall t i, state (model plan) t i ->
    period_valid (data plan t) = true /\ regime_valid (regime plan i) = true.
Proof.
  unfold plan_valid in passes. do 5 (apply andb_prop in passes as [passes ?]).
  split; [now apply is_fraction_of_one_sound|]. do 2 (split; trivial).
  rewrite forallb_forall in *. intros t i []%state_data. auto.
Qed.

(** No tier of cover has room for fewer than nobody. *)
Lemma cover_has_room t i : state (model plan) t i ->
  Forall (fun tier => 0 <= Q2R (fst tier * forecast (data plan t) (regime plan i))) (cover plan).
Proof.
  destruct plan_valid_parts as (_ & _ & Hcover & Hall). intros [_ H]%Hall.
  do 4 (apply andb_prop in H as [H _]). apply Forall_forall. intros tier Htier. rewrite Q2R_mult.
  apply Rmult_le_pos; [now apply (signs_right_sound _ _ Hcover)|].
  now apply forecast_nonneg, Qle_bool_nonneg.
Qed.

Lemma plan_valid_sound : valid (model plan).
Proof.
  destruct plan_valid_parts as (Hdiscount & [Hshocks Hsum]%andb_prop & _ & Hall).
  split; trivial. intros t i [Hnow Hworld]%Hall. clear Hall.
  unfold period_valid, regime_valid in *. cbn [forallb] in Hnow.
  rewrite !andb_true_iff in Hnow. rewrite !andb_true_iff in Hworld.
  destruct Hnow as [[[[(?%Qle_bool_nonneg & ?%Qle_bool_nonneg & ?%Qle_bool_nonneg &
    ?%Qle_bool_nonneg & _ & _ & _ & Hd%Qle_bool_nonneg & _) ?%is_fraction_of_one_sound] Hneeds] _]
      _].
  destruct Hworld as [[[[?%Qle_bool_nonneg ?%Qle_bool_nonneg] Hnext] Htotal] _].
  split; trivial.
  - apply real_law_valid; trivial. intros j [Hfactor Hchance]%(signs_right_sound _ _ Hshocks).
    split; trivial. split; intros y;
      pose proof (leaving_falls (data plan t) (regime plan i) (fst j) y ltac:(nra)
                    ltac:(easy) ltac:(easy) ltac:(easy)); lra.
  - apply real_law_valid; trivial. rewrite forallb_forall in Hnext. intros [k chance] Hk.
    split; [|now apply Qle_bool_nonneg, Hnext]. apply in_combine_l, in_seq in Hk. apply Hk.
  - intros x. cbn [need_met stage_of model stage_from]. rewrite S_INR.
    pose proof (fun j => signs_right_sound _ j Hneeds) as Hsigns. clear Hneeds.
    induction (need_factors plan (data plan t)) as [|j rest IH]; [simpl; lra|].
    apply Rplus_le_compat; [|apply IH; auto using in_cons].
    apply Rmult_le_compat_l; [apply Hsigns, in_eq | do 2 destruct Rle_dec; lra].
  - simpl. destruct dismissal_cost_of; [now intros ? [= <-] | easy].
Qed.

End Plan.
