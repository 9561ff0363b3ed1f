(** Minima of sequences, reduced to finite windows so that no choice axiom is needed. *)

From Coq Require Import Lia Lra Wf_nat.
From Headcount Require Import Definitions.

Lemma least_unique P m n : least P m -> least P n -> m = n.
Proof. intros [Pm Hm] [Pn Hn]. apply Nat.le_antisymm; auto. Qed.

Lemma least_exists (P : nat -> Prop) n :
  (forall k, P k \/ ~ P k) -> P n -> exists m, least P m.
Proof.
  intros Hdec Pn.
  destruct (dec_inh_nat_subset_has_unique_least_element P Hdec) as (m & Hm & _); eauto.
Qed.

Lemma minimiser_ext f g x y : (forall z, f z = g z) -> minimiser f x y -> minimiser g x y.
Proof. intros E [Hxy Hmin]. split; [easy|]. intros z Hz. rewrite <- !E. auto. Qed.

Section Sequence.

Variable f : nat -> R.

(** The minimum of f x, ..., f (x + n). *)
Fixpoint window_min (x n : nat) : R :=
  match n with O => f x | S k => Rmin (f x) (window_min (S x) k) end.

Lemma window_min_le n : forall x y, (x <= y <= x + n)%nat -> window_min x n <= f y.
Proof.
  induction n as [|n IH]; intros x y Hy; simpl.
  - replace y with x by lia. lra.
  - destruct (Nat.eq_dec y x) as [->|Hne]; [apply Rmin_l|].
    eapply Rle_trans; [apply Rmin_r | apply IH; lia].
Qed.

Lemma window_min_attained n : forall x, exists y, (x <= y <= x + n)%nat /\ window_min x n = f y.
Proof.
  induction n as [|n IH]; intros x; simpl.
  - exists x. split; [lia | easy].
  - destruct (IH (S x)) as (y & Hy & ->).
    apply Rmin_case; [exists x | exists y]; (split; [lia | easy]).
Qed.

Lemma window_min_global x n y :
  minimiser f x y -> (y <= x + n)%nat -> window_min x n = f y.
Proof.
  intros [Hxy Hmin] Hy. apply Rle_antisym; [apply window_min_le; lia|].
  destruct (window_min_attained n x) as (z & Hz & ->). apply Hmin. lia.
Qed.

Lemma minimiser_value x y z : minimiser f x y -> minimiser f x z -> f y = f z.
Proof. intros [Hy Hymin] [Hz Hzmin]. apply Rle_antisym; auto. Qed.

Lemma minimiser_within x y N : minimiser f x y -> (y <= N)%nat -> minimised_within f x N.
Proof.
  intros [Hxy Hmin] HN.
  destruct (least_exists (fun z => (x <= z)%nat /\ f z <= f y) y) as (m & [Hxm Hm] & Hleast).
  - intros k. destruct (le_dec x k), (Rle_dec (f k) (f y)); tauto.
  - split; [easy | lra].
  - exists m. repeat split; trivial.
    + intros z Hz. specialize (Hmin z Hz). lra.
    + intros k [Hk Hkmin]. auto.
    + apply Nat.le_trans with y; trivial. apply Hleast. split; [easy | lra].
Qed.

Lemma dominated_tail x N :
  (x <= N)%nat ->
  (forall y, (N < y)%nat -> exists z, (x <= z <= N)%nat /\ f z <= f y) ->
  minimised_within f x N.
Proof.
  intros HxN Htail. destruct (window_min_attained (N - x) x) as (m & Hm & E).
  apply minimiser_within with m; [|lia]. split; [lia|]. intros y Hy. rewrite <- E.
  destruct (le_lt_dec y N) as [Hle|Hgt]; [apply window_min_le; lia|].
  destruct (Htail y Hgt) as (z & Hz & Hzy).
  apply Rle_trans with (f z); [apply window_min_le; lia | easy].
Qed.

Lemma nondecreasing_from N :
  (forall y, (N <= y)%nat -> f y <= f (S y)) ->
  forall x y, (N <= x <= y)%nat -> f x <= f y.
Proof.
  intros Hstep x y [HN Hxy]. induction Hxy as [|y Hxy IH]; [lra|].
  apply Rle_trans with (f y); [easy | apply Hstep; lia].
Qed.

End Sequence.
