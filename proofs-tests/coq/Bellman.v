(** What every solution of Bellman's equation satisfies, whatever its policy looks like. *)

From Coq Require Import Lia Lra.
From Headcount Require Import Definitions Minimum Thinning Shortage.

Lemma backward_induction (T : nat) (P : nat -> Prop) :
  P T -> (forall t, (t < T)%nat -> P (S t) -> P t) -> forall t, (t <= T)%nat -> P t.
Proof.
  intros Hlast Hstep t Ht. remember (T - t)%nat as n eqn:E. revert t Ht E.
  induction n as [|n IH]; intros t Ht E; [now replace t with T by lia|].
  apply Hstep; [|apply IH]; lia.
Qed.

(** The equation for the periods after t only. The bounds on period t need no
    more, so they can be used to build a solution. *)
Definition solves_after (d : instance) (C : nat -> nat -> R) (t : nat) : Prop :=
  (forall x, C (S (horizon d)) x = 0) /\
  forall u, (t < u <= horizon d)%nat -> bellman_equation d C u.

Lemma solves_after_later d C t u : solves_after d C t -> (t <= u)%nat -> solves_after d C u.
Proof. intros [Hend Hrest] Htu. split; trivial. intros v Hv. apply Hrest. lia. Qed.

Lemma solves_bellman_after d C t : solves_bellman d C -> solves_after d C t.
Proof. intros H. apply solves_after_later with O; [exact H | lia]. Qed.

Section Period.

Variables (d : instance) (C : nat -> nat -> R) (t : nat).

Local Notation K := (fixed_cost d t).
Local Notation c := (hire_cost d t).
Local Notation G := (G d C t).
Local Notation cost := (action_cost d C t).

Lemma cost_stay x : cost x x = G x - c * INR x.
Proof. unfold action_cost, Definitions.G. rewrite Nat.sub_diag. simpl. ring. Qed.

Lemma cost_hire x y : (x < y)%nat -> cost x y = K + G y - c * INR x.
Proof.
  intros H. unfold action_cost, Definitions.G, delta.
  destruct (y - x)%nat eqn:E; [lia|]. rewrite <- E, minus_INR by lia. ring.
Qed.

Hypothesis d_valid : valid d.
Hypothesis t_period : period d t.

Lemma cost_range x y :
  (x <= y)%nat -> G y - c * INR x <= cost x y <= K + G y - c * INR x.
Proof.
  intros H. assert (0 <= K) by now apply d_valid.
  destruct (Nat.eq_dec x y) as [->|]; [rewrite cost_stay | rewrite cost_hire by lia]; lra.
Qed.

Lemma G_above_line y :
  (forall x, 0 <= C (S t) x) -> (c + salary d t * (1 - turnover d t)) * INR y <= G y.
Proof.
  intros HC. pose proof (L_above_salaries d t d_valid t_period y).
  pose proof (thin_nonneg _ (retention_range d t d_valid t_period) _ y HC).
  pose proof (proj1 d_valid). unfold Definitions.G. nra.
Qed.

Hypothesis equation : bellman_equation d C t.

Lemma value_le x y : (x <= y)%nat -> C t x <= cost x y.
Proof. intros H. destruct (equation x) as (z & [_ Hmin] & ->). auto. Qed.

Lemma value_at_minimiser x y : minimiser (cost x) x y -> C t x = cost x y.
Proof. intros H. destruct (equation x) as (z & Hz & ->). now apply minimiser_value with x. Qed.

Lemma value_bounded_drop x y : (x <= y)%nat -> C t x + c * INR x <= C t y + c * INR y + K.
Proof.
  intros H. destruct (equation y) as (z & [Hz _] & ->).
  pose proof (value_le x z ltac:(lia)).
  pose proof (cost_range x z ltac:(lia)). pose proof (cost_range y z Hz). lra.
Qed.

Lemma value_from_G x y z :
  minimiser (cost x) x y -> (x <= z)%nat -> G z <= G y ->
  C t x = Rmin (G x) (K + G z) - c * INR x.
Proof.
  intros Hy Hz Hzy. pose proof (value_at_minimiser x y Hy) as E. destruct Hy as [Hy _].
  pose proof (value_le x x (le_n x)) as Hstay. rewrite cost_stay in Hstay.
  pose proof (value_le x z Hz). pose proof (cost_range x z Hz).
  destruct (Nat.eq_dec x y) as [<-|]; [rewrite cost_stay in E | rewrite cost_hire in E by lia];
    unfold Rmin; destruct Rle_dec; lra.
Qed.

Lemma value_as_min x z : minimiser G x z -> C t x = Rmin (G x) (K + G z) - c * INR x.
Proof.
  intros [Hz Hmin]. destruct (equation x) as (y & Hy & _).
  apply value_from_G with y; trivial. apply Hmin, Hy.
Qed.

Lemma value_truncated N x :
  level_bound d C t N -> (x <= N)%nat ->
  C t x = Rmin (G x) (K + window_min G x (N - x)) - c * INR x.
Proof.
  intros [Hbound _] Hx. destruct (Hbound x) as (y & [Hy _] & HyN).
  destruct (window_min_attained G (N - x) x) as (z & Hz & E). rewrite E.
  apply value_from_G with y; try easy. rewrite <- E. apply window_min_le. destruct Hy. lia.
Qed.

End Period.

Lemma action_cost_ext d C D t x y :
  (forall k, C (S t) k = D (S t) k) -> action_cost d C t x y = action_cost d D t x y.
Proof. intros E. unfold action_cost. now rewrite (thin_ext _ y _ _ E). Qed.

Lemma value_nonneg d C : valid d ->
  forall t, (t <= horizon d)%nat -> solves_after d C t -> forall x, 0 <= C (S t) x.
Proof.
  intros Hd. refine (backward_induction _ _ _ _).
  - intros [Hend _] x. rewrite Hend. lra.
  - intros t Ht IH HC x. assert (Hperiod : period d (S t)) by (unfold period; lia).
    destruct (proj2 HC (S t) ltac:(lia) x) as (y & [Hy _] & ->).
    pose proof (cost_range d C (S t) Hd Hperiod x y Hy) as [Hcost _].
    pose proof (G_above_line d C (S t) Hd Hperiod y
                  (IH (solves_after_later d C t (S t) HC ltac:(lia)))).
    destruct (proj2 Hd (S t) Hperiod) as (Hp & _ & Hc & Hh & _).
    pose proof (le_INR x y Hy). pose proof (pos_INR y).
    assert (0 <= salary d (S t) * (1 - turnover d (S t))) by nra. nra.
Qed.

Lemma solution_unique d C D :
  solves_bellman d C -> solves_bellman d D -> forall t x, period d t -> C t x = D t x.
Proof.
  intros [HCend HC] [HDend HD].
  enough (H : forall t, (t <= horizon d)%nat -> forall x, C (S t) x = D (S t) x)
    by (intros [|t] x [? ?]; [lia | apply H; lia]).
  refine (backward_induction _ _ _ _); [intros x; now rewrite HCend, HDend|].
  intros t Ht IH x. assert (Hperiod : period d (S t)) by (unfold period; lia).
  destruct (HC _ Hperiod x) as (y & Hy & ->).
  rewrite (action_cost_ext d C D) by easy. symmetry. apply value_at_minimiser; auto.
  revert Hy. apply minimiser_ext. intros z. now apply action_cost_ext.
Qed.
