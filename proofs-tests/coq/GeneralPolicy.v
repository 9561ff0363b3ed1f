(** Theorem 1 in the general model: K-convexity passes backwards through the periods. *)

From Coq Require Import Lia Lra.
From Headcount Require Import GeneralDefinitions Minimum Thinning KConvexity Bellman Step.
From Headcount Require Import GeneralBellman GeneralStep.
Import General.

Lemma k_convex_weaken K more f g : k_convex K f -> K <= more -> (forall x, g x = f x) ->
  k_convex more g.
Proof.
  intros Hf HK E. apply (k_convex_combination K K more 0 f f); trivial; intros; rewrite ?E; lra.
Qed.

Lemma mean_k_convex {X} (possible : X -> Prop) law K (f : X -> nat -> R) :
  Forall (fun j => possible (fst j) /\ 0 <= snd j) law ->
    (forall j, possible j -> k_convex (K j) (f j)) ->
  k_convex (mean law K) (fun x => mean law (fun j => f j x)).
Proof.
  intros Hlaw Hf. induction Hlaw as [|j rest [Hj%Hf Hchance] _ IH]; [intros x a b _; simpl; lra|].
  apply (k_convex_combination _ _ _ (snd j) _ _ _ IH Hj); intros; simpl; lra.
Qed.

Lemma finite_choice {X} (P : nat -> X -> Prop) (any : X) n :
  (forall i, (i < n)%nat -> exists x, P i x) -> exists f, forall i, (i < n)%nat -> P i (f i).
Proof.
  induction n as [|n IH]; intros H; [exists (fun _ => any); lia|].
  destruct IH as [f Hf]; [auto|]. destruct (H n) as [x Hx]; [lia|].
  exists (fun i => if i =? n then x else f i). intros i Hi.
  destruct (Nat.eqb_spec i n) as [->|]; [easy | apply Hf; lia].
Qed.

Section Horizon.

Variable d : model.
Hypothesis d_valid : valid d.
Hypothesis applies : forall t i, state d t i -> theorem_1_applies d t i (stage_of d t i).

Local Notation T := (horizon d).
Local Notation lead := (lead_time d).
Local Notation K t i := (fixed_cost (stage_of d t i)).

Lemma attrition_k_convex t i bend f :
  state d t i -> k_convex bend f -> k_convex bend (attrition (stage_of d t i) f).
Proof.
  intros Hstate Hf. pose proof (survival_valid _ _ (stage_valid d d_valid t i Hstate)) as Hlaw.
  pose proof (no_workload _ _ _ _ (applies t i Hstate)) as Hsteady.
  eapply k_convex_weaken; [|apply Req_le, (mean_const _ _ Hlaw)|].
  - apply (mean_k_convex _ _ _ (fun q => thin (q O) f) (proj1 Hlaw)).
    intros q [_ Hq]. now apply thin_k_convex.
  - intros y. unfold attrition. clear Hlaw. induction Hsteady as [|j rest E _ IH]; [easy|].
    simpl. now rewrite IH, E.
Qed.

Lemma onward_k_convex t i bend f : state d t i ->
  (forall k, (k < regimes d)%nat -> k_convex (bend k) (f k)) ->
  k_convex (mean (next_regime (stage_of d t i)) bend) (onward (stage_of d t i) f).
Proof.
  intros Hstate. intros H. apply attrition_k_convex; trivial.
  exact (mean_k_convex _ _ _ _ (proj1 (next_regime_valid _ _ (stage_valid d d_valid t i Hstate)))
    H).
Qed.

Lemma own_cost_ahead n : forall t i, state d t i -> (t + n <= T)%nat ->
  k_convex 0 (ahead d own_cost n t i).
Proof.
  induction n as [|n IH]; intros t i Hstate Hn.
  - now apply attrition_k_convex, convex_k_convex, applies.
  - rewrite <- (mean_const _ _ (next_regime_valid _ _ (stage_valid d d_valid t i Hstate)) 0).
    apply onward_k_convex; trivial. intros. apply IH; unfold state in *; lia.
Qed.

Lemma L_shape t i : state d t i -> k_convex 0 (L d t i) /\ forall y, 0 <= L d t i y.
Proof.
  intros Hstate. split; [|intros y; apply L_nonneg; trivial; intros u k H; now apply applies].
  unfold L. destruct (Nat.leb_spec (t + lead) T) as [H|]; [|intros x a b _; lra].
  pose proof (pow_lt _ lead (proj1 (proj1 d_valid))).
  apply (k_convex_combination _ _ _ (discount d ^ lead) _ _ _ (linear_k_convex 0)
           (own_cost_ahead lead t i Hstate H)); intros; lra.
Qed.

(** What the period before needs of C in period t. *)
Definition shaped (t i : nat) (C : nat -> R) : Prop :=
  ((t <= T)%nat -> k_convex (K t i) C) /\ forall x, 0 <= C x /\ ((T < t + lead)%nat -> C x = 0).

Definition structured (t i : nat) (J C : nat -> R) : Prop :=
  let s := stage_of d t i in
  (forall x, exists m, best s J (margin d t i) x m /\ C x = cost s J x m) /\
  k_convex (K t i) (fun y => hire_cost s * INR y + J y) /\ hires_by_s_S s J (margin d t i) /\
  shaped t i C.

Section Period.

Variables (C : nat -> nat -> nat -> R) (t i : nat).
Hypothesis is_state : state d t i.
Hypothesis later_shaped : forall k, (k < regimes d)%nat -> shaped (S t) k (C (S t) k).

Local Notation s := (stage_of d t i).

Let s_valid := stage_valid d d_valid t i is_state.

Lemma future_nonneg y : 0 <= discount d * onward s (C (S t)) y.
Proof.
  apply Rmult_le_pos; [apply Rlt_le, d_valid|]. rewrite <- (onward_const d _ s_valid 0 y).
  apply (onward_le d); trivial. intros. now apply later_shaped.
Qed.

Lemma no_future y : (T <= t + lead)%nat -> onward s (C (S t)) y = 0.
Proof.
  intros H. rewrite <- (onward_const d _ s_valid 0 y). apply (onward_ext d); trivial.
  intros. apply later_shaped; trivial. lia.
Qed.

Lemma too_late y : (T < t + lead)%nat -> J d C t i y = 0 /\ margin d t i y = 0.
Proof.
  intros H. unfold J, L, margin. rewrite no_future, (proj2 (Nat.leb_gt _ _) H) by lia. lra.
Qed.

Lemma general_G_k_convex : k_convex (K t i) (G d C t i).
Proof.
  assert (Hown : k_convex 0 (fun y => hire_cost s * INR y + L d t i y)).
  { apply (k_convex_combination _ _ _ 1 _ _ _ (linear_k_convex (hire_cost s))
    (proj1 (L_shape t i is_state)));
      intros; lra. }
  unfold G, J. destruct (le_lt_dec T t) as [|Ht].
  - apply (k_convex_weaken _ _ _ _ Hown); [apply s_valid|]. intros y. rewrite no_future by lia.
    ring.
  - pose proof (fixed_cost_falls _ _ _ _ (applies t i is_state) Ht). pose proof (proj1 d_valid).
    apply (k_convex_combination _ _ _ (discount d) _ _ _ Hown
             (onward_k_convex t i _ _ is_state (fun k Hk => proj1 (later_shaped k Hk) Ht))); intros;
               lra.
Qed.

Lemma G_has_minimum floor : exists target, least (minimiser (G d C t i) floor) target.
Proof.
  enough (exists N, forall y, (floor + N < y)%nat -> G d C t i floor <= G d C t i y) as [N H].
  { destruct (dominated_tail (G d C t i) floor (floor + N)) as (y & Hy & _); [lia | | eauto].
    intros y Hy. exists floor. split; [lia | auto]. }
  destruct (le_lt_dec (t + lead) T) as [H|H].
  - destruct (growth _ _ _ _ (applies t i is_state) H) as (rate & Hrate & Hline).
    exists (Z.to_nat (up (G d C t i floor / rate))). intros y Hy.
    apply Rle_trans with (rate * INR y); [apply line_passes; trivial; lia|].
    pose proof (Hline y). pose proof (future_nonneg y). unfold G, J. lra.
  - exists O. intros y Hy. unfold G. rewrite !(proj1 (too_late _ H)).
    pose proof (hire_cost_valid _ _ s_valid). pose proof (le_INR floor y ltac:(lia)). nra.
Qed.

Lemma cost_nonneg x m : 0 <= cost s (J d C t i) x m.
Proof.
  assert (HJ : forall y, 0 <= J d C t i y)
    by (intros y; apply Rplus_le_le_0_compat; [now apply L_shape | apply future_nonneg]).
  destruct s_valid as [_ _ _ HK Hc Hr Hd]. apply Rplus_le_le_0_compat.
  - destruct m as [[|a]|y]; cbn [price];
      [lra | pose proof (pos_INR (S a)); apply Rplus_le_le_0_compat, Rmult_le_pos; nra|].
    destruct (dismissal_cost s); [auto using Rmult_le_pos, pos_INR | lra].
  - destruct m; [apply thin_nonneg; [lra | easy] | apply HJ].
Qed.

Lemma structured_step : exists value, structured t i (J d C t i) value.
Proof.
  destruct (applies t i is_state) as [_ _ Hfree _ _ [enough Henough]].
  destruct (least_exists (fun y => 0 <= margin d t i y) enough) as [floor [Hserves Hlowest]];
    [intros; lra | easy |].
  assert (Hfloor : forall y, 0 <= margin d t i y <-> (floor <= y)%nat).
  { split; auto. intros H. eapply Rle_trans, rising_le, H; auto using margin_rising. }
  destruct (G_has_minimum floor) as [target Htarget]. pose proof (fixed_cost_valid _ _ s_valid).
  destruct (least_exists (fun x => (floor <= x)%nat /\
    G d C t i x <= G d C t i target + K t i) target) as [first Hfirst].
  { intros k. destruct (le_dec floor k), (Rle_dec (G d C t i k) (G d C t i target + K t i)); tauto.
  }
  { split; [apply Htarget | lra]. }
  destruct (value_is_k_convex d s (J d C t i) _ floor first target s_valid Hfree general_G_k_convex
    Hfloor Htarget Hfirst)
    as (value & Hshape & Hvalue).
  exists value. split; [|split; [exact general_G_k_convex | split; [|split; [easy|]]]].
  - intros x. destruct (Hvalue x) as [(m & Hm & Hle) Hall]. exists m.
    split; [split; trivial; intros other Hother%Hall | apply Hall in Hm]; lra.
  - exact (hiring_is_s_S d s (J d C t i) _ floor first target s_valid Hfree general_G_k_convex
      Hfloor Htarget Hfirst).
  - intros x. destruct (Hvalue x) as [(m & _ & Hle) Hall]. pose proof (cost_nonneg x m).
    split; [lra|]. intros [HJ Hmargin]%(too_late x). specialize (Hall (Offer 0)).
    unfold allowed, cost, capped in Hall.
    rewrite !after_nothing, (proj1 Hfree), HJ, Hmargin in Hall.
    specialize (Hall (conj eq_refl (or_introl (Rle_refl 0)))). cbn [price] in Hall. lra.
Qed.

End Period.

Lemma structured_solution : exists C, (forall i x, C (S T) i x = 0) /\
  forall t i, (0 < t)%nat -> state d t i -> structured t i (J d C t i) (C t i).
Proof.
  pattern O at 1. refine (backward_induction T _ _ _ O (Nat.le_0_l T)).
  - exists (fun _ _ _ => 0). split; [easy | unfold state; lia].
  - intros t Ht (C & Hend & HC).
    destruct (finite_choice (fun i => structured (S t) i (J d C (S t) i)) (fun _ => 0) (regimes d))
      as [value Hvalue].
    { intros i Hi. apply structured_step; [unfold state; lia|]. intros k Hk.
      destruct (Nat.eq_dec (S t) T) as [->|]; [|apply HC; unfold state; lia].
      split; [lia|]. intros x. rewrite Hend. split; [lra | easy]. }
    exists (fun u => if u =? S t then value else C u).
    split; [destruct (Nat.eqb_spec (S T) (S t)); [lia | easy]|]. intros u i Hu Hstate.
    rewrite (J_ext d d_valid _ C u i Hstate) by (destruct (Nat.eqb_spec (S u) (S t)); [lia | easy]).
    destruct (Nat.eqb_spec u (S t)) as [->|]; [apply Hvalue, Hstate | apply HC; trivial; lia].
Qed.

Lemma general_solvable_and_structured :
  (exists C, solves_bellman d C) /\
  forall C t i, solves_bellman d C -> state d t i ->
    k_convex (K t i) (G d C t i) /\ k_convex (K t i) (C t i) /\
    hires_by_s_S (stage_of d t i) (J d C t i) (margin d t i).
Proof.
  destruct structured_solution as (D & Hend & H).
  assert (HD : solves_bellman d D) by (split; trivial; intros t i x Hstate; apply H; apply Hstate).
  split; [eauto|]. intros C t i HC Hstate. unfold G.
  rewrite (solutions_share_J d d_valid C D) by easy.
  destruct (H t i ltac:(apply Hstate) Hstate) as (_ & HG & Hrule & Hshape & _). split; trivial.
  split; trivial.
  destruct Hstate as [Ht Hi], t as [|t]; [lia|].
  apply (k_convex_weaken _ _ _ _ (Hshape ltac:(lia))); [lra|].
  intros x. apply (solutions_agree d d_valid); trivial. lia.
Qed.

End Horizon.
