(** Means, attrition and Bellman's equation in the general model. *)

From Coq Require Import Lia Lra FunctionalExtensionality.
From Headcount Require Import GeneralDefinitions Minimum Thinning Bellman.
Import General.

Section Mean.

Context {X : Type} (possible : X -> Prop) (law : list (X * R)).

Lemma mean_linear a b f g : mean law (fun j => a * f j + b * g j) = a * mean law f + b * mean law g.
Proof. induction law as [|j rest IH]; simpl; [|rewrite IH]; ring. Qed.

Hypothesis law_valid : is_law possible law.

Lemma mean_le f g : (forall j, possible j -> f j <= g j) -> mean law f <= mean law g.
Proof.
  intros H. destruct law_valid as [Hall _]. clear law_valid.
  induction Hall as [|j rest [Hj%H ?] _ IH]; simpl; nra.
Qed.

Lemma mean_ext f g : (forall j, possible j -> f j = g j) -> mean law f = mean law g.
Proof. intros H. apply Rle_antisym; apply mean_le; intros j ->%H; lra. Qed.

Lemma mean_const a : mean law (fun _ => a) = a.
Proof.
  rewrite (mean_ext _ (fun _ => a * 1 + 0 * 1)), mean_linear, (proj2 law_valid); intros; ring.
Qed.

End Mean.

(** What a tier of cover takes of a gap. *)
Lemma tier_as_hinges gap room :
  0 <= room -> Rmin (Rmax 0 gap) room = Rmax 0 gap - Rmax 0 (gap - room).
Proof. intros H. unfold Rmax. do 2 destruct (Rle_dec 0 _); unfold Rmin; destruct Rle_dec; lra. Qed.

Lemma rising_le f x y : rising f -> (x <= y)%nat -> f x <= f y.
Proof. intros H Hxy. apply (nondecreasing_from f 0); auto with arith. Qed.

Lemma thin_rising q f : 0 <= q <= 1 -> rising f -> rising (thin q f).
Proof. intros Hq Hf y. rewrite thin_succ. pose proof (thin_le q Hq y _ _ Hf). nra. Qed.

Lemma thin_rises_with_survival q r y : 0 <= q -> q <= r <= 1 ->
  forall f, rising f -> thin q f y <= thin r f y.
Proof.
  intros Hq Hr. induction y as [|y IH]; intros f Hf; [simpl; lra|]. rewrite !thin_succ.
  pose proof (IH f Hf). pose proof (IH (fun k => f (S k)) (fun k => Hf (S k))).
  pose proof (thin_le r ltac:(lra) y _ _ Hf). nra.
Qed.

Section Stage.

Variables (d : model) (s : stage).
Hypothesis s_valid : valid_stage d s.

Lemma attrition_le f g y : (forall x, f x <= g x) -> attrition s f y <= attrition s g y.
Proof. intros H. eapply mean_le; [apply s_valid|]. intros q [_ Hq]. now apply thin_le. Qed.

Lemma attrition_const a y : attrition s (fun _ => a) y = a.
Proof.
  etransitivity; [|apply (mean_const _ _ (survival_valid d s s_valid))].
  eapply mean_ext; [apply s_valid|]. intros. apply thin_const.
Qed.

Lemma attrition_rising f : rising f -> rising (attrition s f).
Proof.
  intros Hf y. eapply mean_le; [apply s_valid|]. intros q [Hrises Hq].
  apply Rle_trans with (thin (q y) f (S y)); [now apply thin_rising|].
  apply thin_rises_with_survival; [apply Hq | split; [apply Hrises | apply Hq] | easy].
Qed.

Lemma onward_le f g y :
  (forall k x, (k < regimes d)%nat -> f k x <= g k x) -> onward s f y <= onward s g y.
Proof. intros H. apply attrition_le. intros x. eapply mean_le; [apply s_valid | auto]. Qed.

Lemma onward_ext f g y :
  (forall k x, (k < regimes d)%nat -> f k x = g k x) -> onward s f y = onward s g y.
Proof. intros H. apply Rle_antisym; apply onward_le; intros k x Hk; rewrite H by easy; lra. Qed.

Lemma onward_const a y : onward s (fun _ _ => a) y = a.
Proof.
  unfold onward. rewrite (mean_const _ _ (next_regime_valid d s s_valid)). apply attrition_const.
Qed.

End Stage.

Lemma after_nothing s f x : after s f x (Offer 0) = f x.
Proof. simpl. now rewrite Nat.add_0_r. Qed.

(** What offers cost, in terms of G. *)
Lemma cost_of_offers s J x a :
  cost s J x (Offer a) + hire_cost s * INR x =
  (if a =? 0 then 0 else fixed_cost s) + after s (fun y => hire_cost s * INR y + J y) x (Offer a).
Proof.
  unfold cost, after. rewrite thin_plus, thin_scale.
  rewrite (thin_ext _ a _ _ (plus_INR x)), thin_plus, thin_const, thin_mean.
  destruct a; cbn [price Nat.eqb]; [simpl|]; ring.
Qed.

Lemma best_cost s J margin x m other :
  best s J margin x m -> best s J margin x other -> cost s J x m = cost s J x other.
Proof. intros [? ?] [? ?]. apply Rle_antisym; auto. Qed.

Section Model.

Variable d : model.
Hypothesis d_valid : valid d.

Local Notation T := (horizon d).

Lemma stage_valid t i : state d t i -> valid_stage d (stage_of d t i).
Proof. apply d_valid. Qed.

Lemma chance_rising n : forall t i, state d t i -> (t + n <= T)%nat ->
  rising (ahead d need_met n t i).
Proof.
  induction n as [|n IH]; intros t i Hstate Hn; pose proof (stage_valid t i Hstate) as Hs;
    apply (attrition_rising d _ Hs); [apply Hs|].
  intros x. eapply mean_le; [apply Hs|]. intros k Hk. apply IH; unfold state in *; lia.
Qed.

Lemma margin_rising t i : state d t i -> rising (margin d t i).
Proof.
  intros Hstate y. unfold margin. destruct (Nat.leb_spec (t + lead_time d) T) as [H|]; [|lra].
  pose proof (chance_rising _ t i Hstate H y). destruct service_level; lra.
Qed.

Lemma L_nonneg : (forall t i, state d t i -> forall x, 0 <= own_cost (stage_of d t i) x) ->
  forall t i y, state d t i -> 0 <= L d t i y.
Proof.
  intros Hown t i y Hstate. unfold L. destruct (Nat.leb_spec (t + lead_time d) T) as [H|]; [|lra].
  apply Rmult_le_pos; [apply pow_le, Rlt_le, d_valid|]. revert t i y Hstate H.
  induction (lead_time d) as [|n IH]; intros t i y Hstate H; pose proof (stage_valid t i Hstate)
    as Hs.
  - rewrite <- (attrition_const d _ Hs 0 y). apply (attrition_le d); auto.
  - rewrite <- (onward_const d _ Hs 0 y). apply (onward_le d); trivial.
    intros. apply IH; unfold state in *; lia.
Qed.

Lemma J_ext C D t i : state d t i ->
  (forall k x, (k < regimes d)%nat -> C (S t) k x = D (S t) k x) -> J d C t i = J d D t i.
Proof.
  intros Hs%stage_valid E. extensionality y. unfold J. now rewrite (onward_ext d _ Hs _ _ y E).
Qed.

Lemma solutions_agree C D : solves_bellman d C -> solves_bellman d D ->
  forall t, (t <= T)%nat -> forall i x, (i < regimes d)%nat -> C (S t) i x = D (S t) i x.
Proof.
  intros [HCend HC] [HDend HD].
  refine (backward_induction _ _ _ _); [intros; now rewrite HCend, HDend|].
  intros t Ht IH i x Hi. assert (Hstate : state d (S t) i) by (unfold state; lia).
  destruct (HC _ _ x Hstate) as (m & Hm & ->), (HD _ _ x Hstate) as (other & Hother & ->).
  rewrite (J_ext C D) in * by easy. eapply best_cost; eassumption.
Qed.

Lemma solutions_share_J C D t i :
  solves_bellman d C -> solves_bellman d D -> state d t i -> J d C t i = J d D t i.
Proof. intros HC HD Hstate. apply J_ext; trivial. apply solutions_agree; trivial. apply Hstate. Qed.

(** * The cost of a policy *)

Variable policy : nat -> nat -> nat -> move.

Fixpoint cost_of_periods (n t i x : nat) : R :=
  match n with
  | O => 0
  | S k => cost (stage_of d t i) (J d (fun _ => cost_of_periods k (S t)) t i) x (policy t i x)
  end.

Definition policy_cost (t : nat) : nat -> nat -> R := cost_of_periods (S T - t) t.

Lemma policy_cost_end i x : policy_cost (S T) i x = 0.
Proof. unfold policy_cost. now rewrite Nat.sub_diag. Qed.

Lemma policy_cost_step t i x : (t <= T)%nat ->
  policy_cost t i x = cost (stage_of d t i) (J d policy_cost t i) x (policy t i x).
Proof.
  intros H. unfold policy_cost at 1. now replace (S T - t)%nat with (S (S T - S t)) by lia.
Qed.

Lemma best_policy_solves :
  (forall t i x, state d t i ->
     best (stage_of d t i) (J d policy_cost t i) (margin d t i) x (policy t i x)) ->
  solves_bellman d policy_cost.
Proof.
  intros H. split; [exact policy_cost_end|]. intros t i x Hstate. exists (policy t i x).
  split; [now apply H | apply policy_cost_step, Hstate].
Qed.

End Model.
