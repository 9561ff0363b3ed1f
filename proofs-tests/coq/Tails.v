(** Bernstein's inequality for a binomial, and what it leaves outside a band. *)

From Coq Require Import Lia Lra.
From Headcount Require Import AccuracyDefinitions Thinning Sums.

Lemma exp_monotone x y : x <= y -> exp x <= exp y.
Proof. intros [H| ->]; [now apply Rlt_le, exp_increasing | lra]. Qed.

Lemma exp_multiple n x : exp (INR n * x) = exp x ^ n.
Proof.
  induction n as [|n IH]; [simpl; now rewrite Rmult_0_l, exp_0|].
  rewrite S_INR, Rmult_plus_distr_r, Rmult_1_l, exp_plus, IH. simpl. ring.
Qed.

Lemma exp_minus_40 : 2 * exp (- (40)) <= band_tail.
Proof.
  assert (He : 2.71 <= exp 1).
  { replace (exp 1) with (exp (1 / 256) ^ 256)
      by (rewrite <- exp_multiple, INR_IZR_INZ; f_equal; simpl; lra).
    apply Rle_trans with ((1 + 1 / 256) ^ 256); [lra|].
    apply pow_incr. split; [lra | apply exp_ineq1_le]. }
  assert (H : 2.71 ^ 40 <= exp 40).
  { replace (exp 40) with (exp 1 ^ 40)
      by (rewrite <- exp_multiple, INR_IZR_INZ; f_equal; simpl; lra).
    apply pow_incr. lra. }
  apply Rinv_le_contravar in H; [|lra]. rewrite exp_Ropp. unfold band_tail. lra.
Qed.

Lemma mean_value_from_zero f f' z : (forall x, derivable_pt_lim f x (f' x)) ->
  exists x, f z = f 0 + f' x * z /\ (0 <= x <= z \/ z <= x <= 0).
Proof.
  intros H. destruct (Rtotal_order z 0) as [Hz|[->|Hz]]; [|exists 0; lra|];
    destruct (MVT_cor2 f f' _ _ Hz (fun x _ => H x)) as (x & E & Hx); exists x; lra.
Qed.

(** The gap between the two sides is convex, and flat at 0. *)
Lemma exp_below_pade z : exp z * (3 - z) <= 3 + 2 * z + z * z / 2.
Proof.
  set (gap := fun a b c k x => a + b * x + c * (x * x) - exp x * (k - x)).
  assert (Hslope : forall a b c k x, derivable_pt_lim (gap a b c k) x (gap b (2 * c) 0 (k - 1) x)).
  { intros a b c k x.
    replace (gap b (2 * c) 0 (k - 1) x)
      with (0 + b * 1 + c * (1 * x + x * 1) - (exp x * (k - x) + exp x * (0 - 1)))
        by (unfold gap; ring).
    apply (derivable_pt_lim_minus (fct_cte a + mult_real_fct b id + mult_real_fct c (id * id))
                                  (exp * (fct_cte k - id)))%F.
    - repeat apply derivable_pt_lim_plus; try apply derivable_pt_lim_scal;
        try apply (derivable_pt_lim_mult id id);
          auto using derivable_pt_lim_const, derivable_pt_lim_id.
    - apply (derivable_pt_lim_mult exp (fct_cte k - id)%F); [apply derivable_pt_lim_exp|].
      apply derivable_pt_lim_minus; [apply derivable_pt_lim_const | apply derivable_pt_lim_id]. }
  destruct (mean_value_from_zero _ _ z (Hslope 3 2 (1 / 2) 3)) as (x & Ez & Hx).
  destruct (mean_value_from_zero _ _ x (Hslope 2 (2 * (1 / 2)) 0 (3 - 1))) as (w & Ex & _).
  rewrite Ex in Ez. unfold gap in Ez. rewrite exp_0 in Ez.
  assert (Hconvex : exp w * (1 - w) <= 1).
  { rewrite <- exp_0 at 2. rewrite <- (Rplus_opp_r w), exp_plus.
    apply Rmult_le_compat_l; [apply Rlt_le, exp_pos | apply exp_ineq1_le]. }
  assert (0 <= x * z) by (destruct Hx; nra).
  pose proof (Rmult_le_pos (1 - exp w * (1 - w)) (x * z)). lra.
Qed.

Lemma exp_below_parabola rate z : z <= rate < 3 -> exp z <= 1 + z + z * z * (3 / (2 * (3 - rate))).
Proof.
  intros Hz. pose proof (exp_below_pade z). pose proof (exp_ineq1_le z).
  apply Rmult_le_reg_r with (3 - rate); [lra|].
  replace ((1 + z + z * z * (3 / (2 * (3 - rate)))) * (3 - rate))
    with ((1 + z) * (3 - rate) + 3 / 2 * z * z) by (field; lra).
  pose proof (Rmult_le_pos (exp z - 1 - z) (rate - z)). lra.
Qed.

Lemma thin_exponential q s n : forall a,
  thin q (fun k => exp (a + s * INR k)) n = exp a * (1 - q + q * exp s) ^ n.
Proof.
  induction n as [|n IH]; intros a; [simpl; rewrite Rmult_0_r, Rplus_0_r; ring|].
  rewrite thin_succ,
    (thin_ext q n (fun k => exp (a + s * INR (S k))) (fun k => exp (a + s + s * INR k)))
    by (intros k; rewrite S_INR; f_equal; ring).
  rewrite !IH, exp_plus. simpl. ring.
Qed.

Section Bernstein.

Variables (q sigma : R) (n : nat).
Hypothesis q_range : 0 <= q <= 1.
Hypothesis sigma_positive : 0 < sigma.
Hypothesis sigma_covers : INR n * q * (1 - q) <= sigma ^ 2.

Local Notation mean := (INR n * q).

Lemma moment_bound s rate a : - rate <= s <= rate -> rate < 3 ->
  thin q (fun k => exp (a + s * (INR k - mean))) n <=
  exp (a + sigma ^ 2 * (s * s * (3 / (2 * (3 - rate))))).
Proof.
  intros Hs Hrate.
  pose proof (exp_below_parabola rate (- (s * q)) ltac:(nra)) as Hleaves.
  pose proof (exp_below_parabola rate (s + - (s * q)) ltac:(nra)) as Hstays.
  assert (Hbend : 0 <= 3 / (2 * (3 - rate))) by (apply Rlt_le, Rdiv_lt_0_compat; lra).
  set (bend := 3 / _) in *.
  rewrite (thin_ext q n _ (fun k => exp (a + INR n * - (s * q) + s * INR k)))
    by (intros; f_equal; ring).
  rewrite thin_exponential, !exp_plus, exp_multiple, Rmult_assoc, <- Rpow_mult_distr.
  apply Rmult_le_compat_l; [apply Rlt_le, exp_pos|].
  apply Rle_trans with (exp (q * (1 - q) * (s * s * bend)) ^ n).
  - apply pow_incr. pose proof (exp_pos s).
    split; [apply Rmult_le_pos; [apply Rlt_le, exp_pos | nra]|].
    eapply Rle_trans; [|apply exp_ineq1_le]. rewrite exp_plus in Hstays.
    apply (Rmult_le_compat_l (1 - q)) in Hleaves; [|lra].
    apply (Rmult_le_compat_l q) in Hstays; lra.
  - rewrite <- exp_multiple. apply exp_monotone.
    apply (Rmult_le_compat_r (s * s * bend)) in sigma_covers; [lra|]. apply Rmult_le_pos; nra.
Qed.

Local Notation rate t := (t / (sigma ^ 2 + t / 3)).
Local Notation bernstein t := (exp (- (t ^ 2 / (2 * sigma ^ 2 + 2 * t / 3)))).

Lemma rate_range t : 0 <= t -> 0 <= rate t < 3.
Proof.
  intros Ht. assert (0 < sigma ^ 2) by now apply pow_lt.
  assert (rate t * (sigma ^ 2 + t / 3) = t) by (field; lra). nra.
Qed.

(** Chernoff's method, for either side. *)
Lemma chernoff side t : side = 1 \/ side = -1 -> 0 <= t ->
  thin q (fun k => exp (rate t * (side * (INR k - mean) - t))) n <= bernstein t.
Proof.
  intros Hside Ht. pose proof (rate_range t Ht). assert (0 < sigma ^ 2) by now apply pow_lt.
  rewrite (thin_ext q n _ (fun k => exp (- (rate t * t) + side * rate t * (INR k - mean))))
    by (intros; f_equal; ring).
  eapply Rle_trans; [apply moment_bound with (rate := rate t); destruct Hside as [-> | ->]; lra|].
  apply Req_le. f_equal. destruct Hside as [-> | ->]; field; lra.
Qed.

Lemma one_side side t (event : nat -> R) : side = 1 \/ side = -1 -> 0 <= t ->
  (forall k, (k <= n)%nat -> event k <= 0 \/ event k <= 1 /\ t <= side * (INR k - mean)) ->
  thin q event n <= bernstein t.
Proof.
  intros Hside Ht Hevent. eapply Rle_trans; [|now apply (chernoff side)].
  apply thin_le_within; trivial. intros k [H|H]%Hevent.
  - eapply Rle_trans; [exact H | apply Rlt_le, exp_pos].
  - eapply Rle_trans; [|apply exp_ineq1_le]. pose proof (rate_range t Ht). nra.
Qed.

Lemma lower_tail level : INR level <= mean ->
  shortage_probability (S level) q n <= bernstein (mean - INR level).
Proof.
  intros H. apply (one_side (-1)); [lra .. |]. intros k _.
  destruct (Nat.ltb_spec k (S level)); [pose proof (le_INR k level ltac:(lia))|]; lra.
Qed.

Lemma past_reach t : reach sigma <= t -> 0 < t /\ 40 * (2 * sigma ^ 2 + 2 * t / 3) <= t ^ 2.
Proof.
  unfold reach. intros H. set (radicand := _ + 80 * _) in H.
  pose proof (sqrt_pos radicand). pose proof (sqrt_sqrt radicand ltac:(unfold radicand; nra)).
  split; [lra|]. assert (radicand <= (t - 40 / 3) * (t - 40 / 3)) by nra. unfold radicand in *. lra.
Qed.

Lemma bernstein_past_reach t : reach sigma <= t -> 2 * bernstein t <= band_tail.
Proof.
  intros [Ht H]%past_reach. eapply Rle_trans; [|exact exp_minus_40].
  apply Rmult_le_compat_l, exp_monotone, Ropp_le_contravar; [lra|].
  assert (0 < sigma ^ 2) by now apply pow_lt.
  apply Rmult_le_reg_r with (2 * sigma ^ 2 + 2 * t / 3); [lra|].
  eapply Rle_trans; [exact H|]. apply Req_le. field. lra.
Qed.

Lemma outside_band from to :
  (forall k, (k <= n)%nat -> Rabs (INR k - mean) < reach sigma -> (from <= k <= to)%nat) ->
  outside q from to n <= band_tail.
Proof.
  intros Hband. destruct (past_reach _ (Rle_refl _)) as [Hreach _].
  set (far := fun side k => if Rle_dec (reach sigma) (side * (INR k - mean)) then 1 else 0).
  assert (Hfar : forall side, side = 1 \/ side = -1 ->
    thin q (far side) n <= bernstein (reach sigma)).
  { intros side Hside. apply (one_side side); [easy | lra |]. intros k _. unfold far.
    destruct Rle_dec; lra. }
  apply Rle_trans with (thin q (fun k => far 1 k + far (-1) k) n).
  - apply thin_le_within; trivial. intros k Hk. unfold far.
    do 2 destruct Rle_dec; try (destruct (_ && _)%bool; lra).
    destruct (Hband k Hk) as [->%Nat.leb_le ->%Nat.leb_le]; [apply Rabs_def1 | simpl]; lra.
  - rewrite thin_plus. pose proof (Hfar 1 ltac:(lra)). pose proof (Hfar (-1) ltac:(lra)).
    pose proof (bernstein_past_reach _ (Rle_refl _)). lra.
Qed.

Lemma excess_past_band need : mean + reach sigma <= INR need ->
  thin q (fun k => INR (k - need)) n <= INR need * band_tail.
Proof.
  intros Hneed. set (t := INR need - mean). assert (Hreach : reach sigma <= t) by (unfold t; lra).
  destruct (past_reach t Hreach) as [Ht Hlarge]. pose proof (rate_range t ltac:(lra)) as Hrate.
  assert (0 < sigma ^ 2) by now apply pow_lt.
  assert (Hsteep : 1 <= INR need * rate t).
  { assert (rate t * (sigma ^ 2 + t / 3) = t) by (field; lra).
    assert (1 <= t * rate t) by nra.
    assert (t <= INR need) by (pose proof (pos_INR n); unfold t; nra). nra. }
  apply Rle_trans with (thin q (fun k => INR need * exp (rate t * (1 * (INR k - mean) - t))) n).
  - apply thin_le; trivial. intros k. pose proof (pos_INR need).
    replace (1 * (INR k - mean) - t) with (INR k - INR need) by (unfold t; ring).
    destruct (le_lt_dec k need).
    + replace (k - need)%nat with O by lia. apply Rmult_le_pos; [easy | apply Rlt_le, exp_pos].
    + rewrite <- minus_INR by lia. pose proof (pos_INR (k - need)).
      eapply Rle_trans; [|apply Rmult_le_compat_l; [easy | apply exp_ineq1_le]]. nra.
  - rewrite thin_scale. apply Rmult_le_compat_l; [apply pos_INR|].
    pose proof (chernoff 1 t ltac:(lra) ltac:(lra)). pose proof (bernstein_past_reach t Hreach).
    unfold band_tail in *. lra.
Qed.

End Bernstein.
