(** Bellman's equation has a solution when each period's search can be confined. *)

From Coq Require Import Lia Lra.
From Headcount Require Import Definitions Minimum Bellman BoundB Step.

Section Existence.

Variable d : instance.
Hypothesis d_valid : valid d.

(** The limit is a function of x, not an existential, so C can be defined without choice. *)
Definition confined (C : nat -> nat -> R) (t : nat) : Prop :=
  (exists limit, forall x, minimised_within (action_cost d C t x) x (limit x)) /\
  exists N, minimised_within (G d C t) 0 N.

Lemma level_bound_confined C t N : level_bound d C t N -> confined C t.
Proof. intros [Hcost HG]. split; [exists (fun x => Nat.max x N) | exists N]; easy. Qed.

Lemma growth_confined C t : period d t -> growth d t -> solves_after d C t -> confined C t.
Proof.
  intros Ht [Hslope | [N HN]] HC; [|now apply level_bound_confined with N, bound_B_sound].
  pose proof (fun y => G_above_line d C t d_valid Ht y
                         (value_nonneg d C d_valid t (proj2 Ht) HC)) as Hline.
  assert (HK : 0 <= fixed_cost d t) by now apply d_valid.
  pose proof (steep_confined _ _ _ _ (cost_stay d C t) (cost_hire d C t) _ HK Hslope Hline) as [].
  split; eauto.
Qed.

Lemma bellman_equation_ext C D t :
  (forall x, C t x = D t x) -> (forall x, C (S t) x = D (S t) x) ->
  bellman_equation d C t -> bellman_equation d D t.
Proof.
  intros Hnow Hnext H x. destruct (H x) as (y & Hy & E). exists y. split.
  - revert Hy. apply minimiser_ext. intros z. now apply action_cost_ext.
  - rewrite <- Hnow, E. now apply action_cost_ext.
Qed.

Lemma solution_extends C t : (t < horizon d)%nat ->
  solves_after d C (S t) -> confined C (S t) -> exists D, solves_after d D t.
Proof.
  intros Ht [Hend Hrest] [[limit Hlimit] _].
  set (D := fun u x => if u =? S t then window_min (action_cost d C u x) x (limit x) else C u x).
  assert (Hsame : forall u x, (S t < u)%nat -> C u x = D u x).
  { intros u x Hu. unfold D. destruct (Nat.eqb_spec u (S t)); [lia | easy]. }
  exists D. split; [intros x; rewrite <- Hsame by lia; apply Hend|].
  intros u Hu. destruct (Nat.eq_dec u (S t)) as [->|Hne].
  - intros x. destruct (Hlimit x) as (y & [Hy _] & Hle).
    assert (E : forall z, action_cost d C (S t) x z = action_cost d D (S t) x z)
      by (intros z; apply action_cost_ext; auto).
    exists y. split; [exact (minimiser_ext _ _ x y E Hy)|].
    rewrite <- E. unfold D. rewrite Nat.eqb_refl. apply window_min_global; [easy | lia].
  - apply bellman_equation_ext with C; [intro; apply Hsame .. | apply Hrest]; lia.
Qed.

Lemma confined_solvable :
  (forall C t, period d t -> solves_after d C t -> confined C t) -> exists C, solves_bellman d C.
Proof.
  intros Hconfined.
  apply (backward_induction (horizon d) (fun t => exists C, solves_after d C t)); [| |lia].
  - exists (fun _ _ => 0). split; [easy | lia].
  - intros t Ht [C HC]. apply solution_extends with C; trivial.
    apply Hconfined; [unfold period; lia | easy].
Qed.

Lemma growth_solvable : (forall t, period d t -> growth d t) -> exists C, solves_bellman d C.
Proof. intros H. apply confined_solvable. auto using growth_confined. Qed.

End Existence.
