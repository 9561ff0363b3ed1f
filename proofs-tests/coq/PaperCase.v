(** The paper's model is a case of the general one. *)

From Coq Require Import Lia Lra.
From Headcount Require Import GeneralDefinitions Minimum Thinning.

Import General (move, Offer, Down_to, stage_of, cost, allowed, best, margin).

(** Regime 0 of g does in period t what d does. *)
Record mirrors (g : General.model) (d : instance) (t : nat) : Prop := {
  same_L y : General.L g t 0 y = L d t y;
  same_future f y : General.discount g * General.onward (stage_of g t 0) f y =
    discount d * thin (1 - turnover d t) (f O) y;
  same_prices : General.fixed_cost (stage_of g t 0) = fixed_cost d t /\
    General.hire_cost (stage_of g t 0) = hire_cost d t;
  free_choice : General.hire_limit (stage_of g t 0) = None /\
    General.acceptance (stage_of g t 0) = 1 /\ General.dismissal_cost (stage_of g t 0) = None;
  no_service y : margin g t 0 y = 0
}.

Section Period.

Variables (g : General.model) (d : instance) (t : nat) (C : nat -> nat -> nat -> R).
Hypothesis same : mirrors g d t.

Local Notation s := (stage_of g t 0).
Local Notation J := (General.J g C t 0).
Local Notation first := (fun u => C u O).

Lemma same_G y : General.G g C t 0 y = G d first t y.
Proof.
  destruct same as [HL Hfuture [_ Hc]]. unfold General.G, General.J, G. rewrite HL, Hfuture, Hc.
  ring.
Qed.

Lemma same_cost x a : cost s J x (Offer a) = action_cost d first t x (x + a).
Proof.
  destruct same as [HL Hfuture [HK Hc] (_ & Hr & _)].
  unfold cost, General.after, General.price, General.J, action_cost.
  rewrite Hr, thin_one, HL, Hfuture, HK, Hc. replace (x + a - x)%nat with a by lia.
  destruct a; unfold delta; ring.
Qed.

Lemma offers_allowed x m : allowed s (margin g t 0) x m <-> exists a, m = Offer a.
Proof.
  destruct same as [_ _ _ (Hlimit & Hr & Hd) Hservice]. split.
  - destruct m as [a|y]; [eauto | now intros (_ & H & _)].
  - intros [a ->]. unfold allowed, General.capped, General.after.
    rewrite Hlimit, Hr, thin_one, Hservice.
    split; [easy | lra].
Qed.

Lemma same_best x a :
  best s J (margin g t 0) x (Offer a) <-> minimiser (action_cost d first t x) x (x + a).
Proof.
  split; intros [_ H]; split; [lia | | apply offers_allowed; eauto |].
  - intros z Hz. replace z with (x + (z - x))%nat by lia. rewrite <- !same_cost.
    apply H, offers_allowed. eauto.
  - intros other [b ->]%offers_allowed. rewrite !same_cost. apply H. lia.
Qed.

End Period.

Lemma own_cost_thinned d t y :
  thin (1 - turnover d t) (fun x =>
    salary d t * INR x + penalty d t * INR (required_staff d t - x)) y = L d t y.
Proof. rewrite thin_linear, thin_mean. unfold L, shortage. ring. Qed.

Lemma of_paper_mirrors d t : period d t -> mirrors (General.of_paper d) d t.
Proof.
  intros [_ Ht%Nat.leb_le]. split; try easy.
  - intros y. unfold General.L. simpl. rewrite Nat.add_0_r, Ht. unfold General.attrition. simpl.
    rewrite own_cost_thinned. ring.
  - intros f y. unfold General.onward, General.attrition. simpl.
    rewrite (thin_ext _ y _ (f O)) by (intros; ring). ring.
  - intros y. unfold margin. simpl. now destruct (t + 0 <=? _).
Qed.

Lemma of_paper_valid d : valid d -> General.valid (General.of_paper d).
Proof.
  intros [Hdiscount H]. split; trivial. intros t i [Ht%H _].
  assert (Hsure : forall X (possible : X -> Prop) x, possible x -> is_law possible ((x, 1) :: nil)).
  { split; [apply Forall_cons, Forall_nil; split; trivial|]; simpl; lra. }
  split; simpl; try apply Hsure; unfold rising; try split; intros; easy || lia || lra.
Qed.

Lemma of_paper_solves d C :
  General.solves_bellman (General.of_paper d) (fun t _ => C t) <-> solves_bellman d C.
Proof.
  split; intros [Hend H]; (split; [intros; apply Hend; exact O|]).
  - intros t Ht x. pose proof (of_paper_mirrors d t Ht) as Hsame.
    destruct (H t O x (conj Ht Nat.lt_0_1)) as (m & Hm & E).
    destruct (proj1 (offers_allowed _ _ _ Hsame x m) (proj1 Hm)) as [a ->]. exists (x + a)%nat.
    rewrite (same_cost _ _ _ _ Hsame) in E. now apply (same_best _ _ _ _ Hsame) in Hm.
  - intros t i x [Ht ->%Nat.lt_1_r]. pose proof (of_paper_mirrors d t Ht) as Hsame.
    destruct (H t Ht x) as (y & Hy & E). exists (Offer (y - x)).
    rewrite (same_best _ _ _ _ Hsame), (same_cost _ _ _ _ Hsame).
    now replace (x + (y - x))%nat with y by (destruct Hy; lia).
Qed.
