(** The rounding error of the triangle. *)

From Coq Require Import Lia Lra.
From Flocq Require Import Core Relative.
From Headcount Require Import AccuracyDefinitions Thinning Sums.

(** One rounding, without the 1% of [roundoff]. *)
Local Notation eps := (1 / 2 ^ 53).

Lemma bpow_negative n : bpow radix2 (- Z.of_nat n) = 1 / 2 ^ n.
Proof. rewrite bpow_opp, bpow_powerRZ, <- pow_powerRZ. symmetry. apply Rmult_1_l. Qed.

Lemma negligible_range : 0 < negligible <= eps * eps.
Proof. unfold negligible. lra. Qed.

(** Underflow costs 2^-1075 at most. A much larger term serves as well here. *)
Lemma binary64_error x bound : Rabs x <= bound -> Rabs (binary64 x - x) <= eps * bound + negligible.
Proof.
  intros Hx. destruct (error_N_FLT radix2 (-1074) 53 eq_refl (fun n => negb (Z.even n)) x)
    as (relative & absolute & Hrelative & Habsolute & _ & E).
  unfold binary64. rewrite E.
  replace (x * (1 + relative) + absolute - x) with (relative * x + absolute) by ring.
  eapply Rle_trans; [apply Rabs_triang|]. rewrite Rabs_mult. apply Rplus_le_compat.
  - apply Rmult_le_compat; auto using Rabs_pos.
    change (- (53) + 1)%Z with (- Z.of_nat 52)%Z in Hrelative. rewrite bpow_negative in Hrelative.
    lra.
  - pose proof (bpow_le radix2 (-1074) (- Z.of_nat 500) ltac:(easy)) as H.
    rewrite bpow_negative in H. fold negligible in H. pose proof negligible_range. lra.
Qed.

Section Triangle.

Variables (fused : bool) (order : nat -> list nat) (weight : nat -> nat -> R) (q : R).

Lemma multiply_add_error a b sum bound : Rabs (a * b + sum) <= bound ->
  Rabs (multiply_add fused a b sum - (a * b + sum)) <=
  1.001 * eps * Rabs (a * b) + eps * bound + 3 * negligible.
Proof.
  intros H. pose proof negligible_range. pose proof (Rabs_pos (a * b)). unfold multiply_add.
  set (product := if fused then _ else _).
  assert (Hproduct : Rabs (product - a * b) <= eps * Rabs (a * b) + negligible).
  { destruct fused; [apply Rabs_between; unfold product; lra | apply binary64_error, Rle_refl]. }
  pose proof (binary64_error (product + sum) (bound + eps * Rabs (a * b) + negligible)) as Hsum.
  rewrite Rabs_between in *. rewrite Rabs_between in Hsum. lra.
Qed.

(** A sum of up to 32 products, whose sizes add up to at most [total]. *)
Lemma rounded_sum_error (w f : nat -> R) start total : 0 <= start <= negligible ->
  forall ks, (length ks <= 32)%nat ->
  let size := sum_over ks (fun k => Rabs (w k * f k)) in
  let exact := sum_over ks (fun k => w k * f k) in
  size <= total ->
  Rabs exact <= size /\
  Rabs (fold_right (fun k => multiply_add fused (w k) (f k)) start ks - exact) <=
  1.001 * eps * size + INR (length ks) * (1.001 * eps * total + 4 * negligible) + negligible.
Proof.
  intros Hstart. pose proof negligible_range.
  induction ks as [|k ks IH]; cbv zeta in *; cbn [length]; intros Hlength Hsize.
  { rewrite !Rabs_between. simpl. lra. }
  rewrite S_INR. cbn [sum_over fold_right] in *. fold (sum_over ks) in *.
  pose proof (proj1 (Rabs_between (w k * f k) _) (Rle_refl _)) as Hterm.
  destruct IH as [Hexact%Rabs_between IH%Rabs_between]; [lia | unfold sum_over; lra |].
  unfold sum_over in *. set (sum := fold_right _ start ks) in *.
  assert (Hcount : INR (length ks) * (1.001 * eps * total + 4 * negligible) <=
                   INR 32 * (1.001 * eps * total + 4 * negligible))
    by (apply Rmult_le_compat_r; [lra | apply le_INR; lia]).
  rewrite (INR_IZR_INZ 32) in Hcount. change (Z.of_nat 32) with 32%Z in Hcount.
  pose proof (multiply_add_error (w k) (f k) sum (1.001 * total + 200 * negligible)) as Hstep.
  rewrite !Rabs_between in *. lra.
Qed.

Hypothesis q_range : 0 <= q <= 1.
Hypothesis order_permutes : forall j, (j <= 31)%nat -> Permutation (order j) (seq 0 (S j)).
Hypothesis weights_close : forall j k, (k <= j <= 31)%nat ->
  Rabs (weight j k - binomial_pmf j q k) <= 2 * roundoff * binomial_pmf j q k + 2 * negligible.

(** One convex combination of values that are within e of some that are at most M in size. *)
Lemma rounded_average_close start j (rounded f : nat -> R) M e :
  0 <= start <= negligible -> (j <= 31)%nat ->
  (forall k, (k <= j)%nat -> Rabs (f k) <= M /\ Rabs (rounded k - f k) <= e) ->
  Rabs (rounded_average fused order weight start j rounded - thin q f j) <=
  e + 35.1 * eps * (M + e) + 129 * negligible.
Proof.
  intros Hstart Hj Hf. pose proof negligible_range as Htiny.
  pose proof (order_permutes j Hj) as Horder.
  assert (0 <= M /\ 0 <= e) as [HM He]
    by (destruct (Hf O) as [?%Rabs_between ?%Rabs_between]; lia || lra).
  assert (Hlength : (length (order j) <= length (seq 0 32))%nat).
  { rewrite (Permutation_length Horder). apply NoDup_incl_length; [apply seq_NoDup|].
    intros k. rewrite !in_seq. lia. }
  cbn [seq length] in Hlength.
  assert (Hcount : forall x, 0 <= x -> INR (length (order j)) * x <= 32 * x).
  { intros x Hx. apply Rmult_le_compat_r; trivial. rewrite INR_IZR_INZ. apply IZR_le. lia. }
  assert (Hsum : forall g a,
    (forall k, (k <= j)%nat -> g k <= a * binomial_pmf j q k + 2 * eps * eps * (M + e)) ->
                 sum_over (order j) g <= a + 64 * eps * eps * (M + e)).
  { intros g a Hg. eapply Rle_trans.
    - apply sum_over_le. intros k Hk%(Permutation_in _ Horder)%in_seq. apply Hg. lia.
    - rewrite sum_over_affine, (sum_over_permutation _ _ _ Horder).
      rewrite (sum_over_ext _ _ (fun k => binomial_pmf j q k * 1)), <- thin_as_weights, thin_const
        by (intros; ring).
      pose proof (Hcount (2 * eps * eps * (M + e))). lra. }
  assert (Hterm : forall k, (k <= j)%nat ->
    Rabs (weight j k * rounded k - binomial_pmf j q k * rounded k) <=
      (2 * roundoff * binomial_pmf j q k + 2 * eps * eps) * (M + e) /\
    Rabs (binomial_pmf j q k * rounded k - binomial_pmf j q k * f k) <= binomial_pmf j q k * e /\
    Rabs (binomial_pmf j q k * f k) <= binomial_pmf j q k * M).
  { intros k Hk. destruct (Hf k Hk) as [Hsize Herror]. pose proof (weights_close j k ltac:(lia)).
    pose proof (binomial_pmf_nonneg q q_range j k).
    rewrite <- Rmult_minus_distr_r, <- Rmult_minus_distr_l, !Rabs_mult,
      (Rabs_pos_eq (binomial_pmf j q k)) by easy.
    repeat split; apply Rmult_le_compat; auto using Rabs_pos; try lra.
    rewrite Rabs_between in *. lra. }
  assert (Hsize : sum_over (order j) (fun k => Rabs (weight j k * rounded k)) <=
                  (1 + 2 * roundoff) * (M + e) + 64 * eps * eps * (M + e)).
  { apply Hsum. intros k Hk%Hterm. rewrite !Rabs_between in *. lra. }
  assert (Hdata : Rabs (sum_over (order j) (fun k => weight j k * rounded k) - thin q f j) <=
                  e + 2 * roundoff * (M + e) + 64 * eps * eps * (M + e)).
  { rewrite thin_as_weights, <- (sum_over_permutation _ _ _ Horder).
    eapply Rle_trans; [apply sum_over_distance | apply Hsum].
    intros k Hk%Hterm. rewrite !Rabs_between in *. lra. }
  unfold roundoff in *.
  destruct (rounded_sum_error (weight j) rounded start (1.0001 * (M + e)) Hstart _ Hlength)
    as [_ H]; [lra|].
  pose proof (Hcount (1.001 * eps * (1.0001 * (M + e)) + 4 * negligible)).
  unfold rounded_average. rewrite Rabs_between in *. lra.
Qed.

Variables (f : nat -> R) (count : nat) (M : R).
Hypothesis count_limit : INR count <= 2 ^ 25.
Hypothesis f_bounded : forall k, (k < count)%nat -> Rabs (f k) <= M.

Local Notation per_sum := (35 * roundoff * M + 200 * negligible).

(** What n strides leave at i, in exact arithmetic. *)
Local Notation after n i := (thin q (fun k => f (i + k)%nat) (31 * n)).

Lemma next_sum_close start n i j :
  0 <= start <= negligible -> (j <= 31)%nat -> (i + j + 31 * n < count)%nat ->
  (forall k, (k + 31 * n < count)%nat ->
    Rabs (strides fused order weight f n k - after n k) <= INR n * per_sum) ->
  Rabs (rounded_average fused order weight start j
    (fun k => strides fused order weight f n (i + k)) -
        thin q (fun k => f (i + k)%nat) (j + 31 * n)) <= INR (S n) * per_sum.
Proof.
  intros Hstart Hj Hrange IH. pose proof negligible_range. rewrite thin_add.
  assert (HM : 0 <= M) by (eapply Rle_trans; [apply Rabs_pos | apply (f_bounded O); lia]).
  eapply Rle_trans; [apply rounded_average_close with (M := M) (e := INR n * per_sum); trivial|].
  - intros k Hk. split.
    + apply thin_bounded; trivial. intros l Hl. apply f_bounded. lia.
    + rewrite (thin_ext q _ _ (fun l => f (i + k + l)%nat)) by (intros; f_equal; lia). apply IH.
      lia.
  - assert (INR n * per_sum <= 2 ^ 25 * per_sum).
    { pose proof (le_INR n count ltac:(lia)). apply Rmult_le_compat_r; unfold roundoff; lra. }
    rewrite S_INR. unfold roundoff in *. lra.
Qed.

Lemma strides_close n : forall i, (i + 31 * n < count)%nat ->
  Rabs (strides fused order weight f n i - after n i) <= INR n * per_sum.
Proof.
  pose proof negligible_range. induction n as [|n IH]; intros i Hi.
  - apply Rabs_between. simpl. rewrite Nat.add_0_r. lra.
  - replace (31 * S n)%nat with (31 + 31 * n)%nat by lia.
    apply next_sum_close; trivial; [lra | lia].
Qed.

Lemma triangle_close y : (y < count)%nat ->
  Rabs (triangle fused order weight f y - thin q f y) <=
  INR (count / 31 + 1) * 35 * roundoff * M + underflow_error.
Proof.
  intros Hy. pose proof negligible_range as Htiny.
  assert (HM : 0 <= M) by (eapply Rle_trans; [apply Rabs_pos | apply (f_bounded y Hy)]).
  pose proof (Nat.div_mod y 31 ltac:(easy)). pose proof (Nat.mod_upper_bound y 31 ltac:(easy)).
  pose proof (Nat.div_mod count 31 ltac:(easy)).
  pose proof (Nat.mod_upper_bound count 31 ltac:(easy)).
  pose proof (next_sum_close 0 (y / 31) 0 (y mod 31) ltac:(lra) ltac:(lia) ltac:(lia)
    (strides_close _)) as Hsum.
  replace (y mod 31 + 31 * (y / 31))%nat with y in Hsum by lia.
  change (Rabs (rounded_average fused order weight 0 (y mod 31)
    (strides fused order weight f (y / 31)) -
                thin q f y) <= INR (S (y / 31)) * per_sum) in Hsum.
  assert (INR (S (y / 31)) * M <= INR (count / 31 + 1) * M)
    by (apply Rmult_le_compat_r; [easy | apply le_INR; lia]).
  assert (INR (S (y / 31)) * negligible <= 2 ^ 25 * negligible)
    by (pose proof (le_INR (S (y / 31)) count ltac:(lia)); apply Rmult_le_compat_r; lra).
  assert (2 ^ 40 * negligible <= underflow_error) by (unfold negligible, underflow_error; lra).
  unfold triangle, roundoff in *.
  destruct Rlt_dec as [Hnoise%Rlt_le|_]; rewrite Rabs_between in *; lra.
Qed.

End Triangle.
