(** Bound B: compare y staff with y + 1 under the same later hires. *)

From Coq Require Import Lia Lra.
From Headcount Require Import Definitions Minimum Thinning Shortage Bellman.

Section BoundB.

Variables (d : instance) (C : nat -> nat -> R).
Hypothesis d_valid : valid d.

Local Notation T := (horizon d).
Local Notation q t := (1 - turnover d t).
Local Notation short t := (shortage_probability (required_staff d t) (q t)).
Local Notation wage t := (salary d t * q t).

Lemma survival_range j : forall t, (1 <= t)%nat -> (t + j <= T)%nat -> 0 <= survival d t j <= 1.
Proof.
  induction j as [|j IH]; intros t H1 HT; simpl;
    pose proof (retention_range d t d_valid ltac:(unfold period; lia)); trivial.
  specialize (IH (S t) ltac:(lia) ltac:(lia)). nra.
Qed.

Lemma saving_falls t x y : period d t -> (x <= y)%nat -> saving d t y <= saving d t x.
Proof.
  intros [H1 HT] Hxy. apply sum_Rle. intros j Hj.
  pose proof (survival_range j t H1 ltac:(lia)) as HQ.
  apply Rmult_le_compat_l; [|now apply shortage_probability_falls].
  repeat apply Rmult_le_pos; [apply pow_le, Rlt_le, d_valid | easy |].
  apply d_valid. unfold period. lia.
Qed.

Lemma saving_unfold t y :
  saving d t y = q t * (penalty d t * short t y +
                        discount d * thin (q t) (fun x => next d (fun u => saving d u x) t) y).
Proof.
  unfold next, saving. destruct (Nat.ltb_spec t T).
  - replace (T - t)%nat with (S (T - S t)) by lia.
    rewrite decomp_sum, thin_sum, Nat.add_0_r by lia. cbn [pred survival pow].
    rewrite Rmult_plus_distr_l. f_equal; [ring|].
    rewrite <- (Rmult_assoc (q t)), scal_sum. apply sum_eq. intros j _.
    unfold shortage_probability. rewrite thin_scale, thin_thin, Nat.add_succ_comm. ring.
  - replace (T - t)%nat with O by lia. simpl. rewrite thin_const, Nat.add_0_r. ring.
Qed.

Lemma pay_unfold t : pay d t = q t * (salary d t + discount d * next d (pay d) t).
Proof.
  unfold next, pay. destruct (Nat.ltb_spec t T).
  - replace (T - t)%nat with (S (T - S t)) by lia.
    rewrite decomp_sum, Nat.add_0_r by lia. cbn [pred survival pow].
    rewrite Rmult_plus_distr_l. f_equal; [ring|].
    rewrite <- (Rmult_assoc (q t)), scal_sum. apply sum_eq. intros j _.
    rewrite Nat.add_succ_comm. ring.
  - replace (T - t)%nat with O by lia. simpl. rewrite Nat.add_0_r. ring.
Qed.

Lemma wage_within_pay t : period d t -> wage t <= pay d t.
Proof.
  intros [H1 HT]. unfold pay.
  assert (H : (t + (T - t) <= T)%nat) by lia. revert H. generalize (T - t)%nat.
  induction n as [|n IH]; intros H; [simpl; rewrite Nat.add_0_r; lra|].
  rewrite tech5. specialize (IH ltac:(lia)).
  enough (0 <= discount d ^ S n * survival d t (S n) * salary d (t + S n)) by lra.
  apply Rmult_le_pos; [apply Rmult_le_pos|].
  - apply pow_le, Rlt_le, d_valid.
  - now apply survival_range.
  - apply d_valid. unfold period. lia.
Qed.

Lemma G_slope_step t y : period d t ->
  (forall x, C (S t) x - C (S t) (S x) <= next d (fun u => saving d u x) t - next d (pay d) t) ->
  hire_cost d t + pay d t - saving d t y <= G d C t (S y) - G d C t y.
Proof.
  intros Ht Hnext. pose proof (retention_range d t d_valid Ht) as Hq.
  pose proof (thin_le _ Hq y _ _ Hnext) as H. rewrite !thin_minus, thin_const in H.
  apply (Rmult_le_compat_l (discount d * q t)) in H; [|pose proof (proj1 d_valid); nra].
  pose proof (f_equal (Rmult (penalty d t)) (shortage_difference (required_staff d t) (q t) y)).
  rewrite saving_unfold, pay_unfold. unfold G, L. rewrite thin_succ, S_INR. lra.
Qed.

Lemma value_slope : forall t, (t <= T)%nat -> solves_after d C t ->
  forall x, C (S t) x - C (S t) (S x) <= next d (fun u => saving d u x) t - next d (pay d) t.
Proof.
  refine (backward_induction _ _ _ _).
  - intros [Hend _] x. unfold next. rewrite Nat.ltb_irrefl, !Hend. lra.
  - intros t Ht IH HC x. unfold next. rewrite (proj2 (Nat.ltb_lt t T) Ht).
    assert (Hperiod : period d (S t)) by (unfold period; lia).
    pose proof (proj2 HC (S t) ltac:(lia)) as Hequation.
    destruct (Hequation (S x)) as ([|y] & [Hy _] & ->); [lia|].
    pose proof (value_le d C (S t) Hequation x y ltac:(lia)) as Hsame_hires.
    pose proof (G_slope_step (S t) y Hperiod
                  (IH (solves_after_later d C t (S t) HC ltac:(lia)))) as Hslope.
    pose proof (saving_falls (S t) x y Hperiod ltac:(lia)).
    unfold action_cost, G in *. rewrite S_INR in Hslope. rewrite Nat.sub_succ. lra.
Qed.

Variables t N : nat.
Hypothesis t_period : period d t.
Hypothesis later_solved : solves_after d C t.
Hypothesis N_bound : bound_B d t N.

Lemma G_rises x y : (N <= x <= y)%nat -> G d C t x <= G d C t y.
Proof.
  apply nondecreasing_from. intros z Hz. unfold bound_B in N_bound.
  pose proof (G_slope_step t z t_period (value_slope t (proj2 t_period) later_solved)).
  pose proof (saving_falls t N z t_period Hz). lra.
Qed.

Lemma bound_B_sound : level_bound d C t N.
Proof.
  split; [intros x|]; (apply dominated_tail; [lia|]); intros y Hy.
  - exists (Nat.max x N). split; [lia|]. rewrite (cost_hire d C t x y) by lia.
    pose proof (cost_range d C t d_valid t_period x (Nat.max x N) ltac:(lia)).
    pose proof (G_rises (Nat.max x N) y ltac:(lia)). lra.
  - exists N. split; [lia | apply G_rises; lia].
Qed.

End BoundB.
