(** Each theorem of Accuracy.v, applied to numbers that meet its hypotheses. *)

From Coq Require Import Lia Lra FinFun.
From Flocq Require Core Relative.
From Headcount Require Import AccuracyDefinitions Minimum Thinning Theorems Accuracy Sums.
From Headcount Require RoundedAverage.
Local Open Scope R_scope.

Ltac numbers := rewrite ?Rabs_between, ?INR_IZR_INZ;
  cbn [Z.of_nat Pos.of_succ_nat Pos.succ Nat.add]; lra.

(** * One period, in which G is (3, 1) on the levels 0 and 1 *)

Definition one_post : instance := {|
  horizon := 1;
  required_staff _ := 1%nat;
  turnover _ := 0;
  fixed_cost _ := 1;
  hire_cost _ := 0;
  salary _ := 1;
  penalty _ := 3;
  discount := 1
|}.

Lemma one_post_valid : valid one_post.
Proof. split; intros; simpl; lra. Qed.

Lemma one_post_solvable : exists C, solves_bellman one_post C.
Proof.
  apply (s_S_optimal one_post one_post_valid); intros t _; [|left; simpl; lra].
  unfold fixed_cost_falls, next. destruct (t <? _); simpl; lra.
Qed.

Lemma one_post_bound C t :
  solves_bellman one_post C -> period one_post t -> level_bound one_post C t 1.
Proof.
  intros HC Ht. apply marginal_bound_sound; auto using one_post_valid.
  replace t with 1%nat by (destruct Ht; simpl in *; lia).
  unfold bound_B, saving, pay, shortage_probability. simpl. lra.
Qed.

Theorem errors_add_example : exists C, solves_bellman one_post C /\ Rabs (2.1 - C 1%nat O) <= 0.1.
Proof.
  destruct one_post_solvable as [C HC]. exists C. split; trivial.
  set (D := fun t x => match t, x with 1%nat, O => 2.1 | 1%nat, _ => 0.9 | _, _ => 0 end).
  eapply Rle_trans;
    [apply (bellman_errors_add one_post C D (fun _ => 1%nat) (fun _ => 0.1) one_post_valid HC)
      with (t := 1%nat) (x := O)|];
    try (unfold period; simpl; lia); auto using one_post_bound.
  - intros t x Ht Hx. replace t with 1%nat by (destruct Ht; simpl in *; lia).
    destruct x as [|[|x]]; [| |lia]; apply Rabs_between;
      unfold bellman_step, action_cost, L, shortage; simpl; rewrite ?Rmin_right; lra.
  - unfold discounted_sum. simpl. lra.
Qed.

(** Addition that rounds to the nearest number of 53 bits. *)
Definition rounded_sum (a b : R) : R :=
  Generic_fmt.round Zaux.radix2 (FLX.FLX_exp 53) Round_NE.ZnearestE (a + b).

Lemma rounded_sum_error a b : Rabs (rounded_sum a b - (a + b)) <= roundoff * Rabs (a + b).
Proof.
  eapply Rle_trans; [now apply Relative.relative_error_N_FLX|].
  apply Rmult_le_compat_r; [apply Rabs_pos|]. unfold roundoff. simpl. lra.
Qed.

Lemma rounded_sum_near a b : 0 <= a + b -> 0.999 * (a + b) <= rounded_sum a b <= 1.001 * (a + b).
Proof.
  intros H. pose proof (rounded_sum_error a b) as E. rewrite (Rabs_pos_eq _ H) in E.
  apply Rabs_between in E. unfold roundoff in E. lra.
Qed.

Theorem scan_example : exists C, solves_bellman one_post C /\ decision one_post C 1 0 1.
Proof.
  destruct one_post_solvable as [C HC]. exists C. split; trivial.
  assert (Ht : period one_post 1) by (unfold period; simpl; lia).
  set (value := fun y => match y with O => 2.1 | _ => 0.1 end).
  destruct (decision_scan_sound one_post C 1 1 rounded_sum value 1 1 0.1 3 0.01 0.25) as [H _];
    auto using one_post_valid, one_post_bound, rounded_sum_error; unfold roundoff;
    try (simpl; numbers).
  - intros [|[|y]] Hy; [| |lia]; unfold G, L, shortage; simpl; rewrite !(proj1 HC); numbers.
  - specialize (H O ltac:(lia)). unfold scan_sure, scan_choice, cost_of_hiring, target_sure in H.
    simpl in H. pose proof (rounded_sum_near 0.1 1 ltac:(lra)).
    pose proof (rounded_sum_near (rounded_sum 0.1 1) 0.01 ltac:(lra)).
    pose proof (rounded_sum_near (rounded_sum 0.1 1) 0.25 ltac:(lra)).
    destruct Rlt_dec; [apply H; split; [lra | easy] | lra].
Qed.

(** * Any values from -1 to 1, with a turnover of one half *)

Section Half.

Variable f : nat -> R.
Hypothesis f_bounded : forall k, Rabs (f k) <= 1.

Theorem rounded_average_example :
  let weight j k := binary64 (binomial_pmf j (1 / 2) k) in
  Rabs (triangle true (fun j => seq 0 (S j)) weight f 99 - thin (1 / 2) f 99) <= 2 / 10 ^ 14.
Proof.
  eapply Rle_trans; [apply rounded_average_error with (count := 100%nat) (M := 1)|];
    trivial; try (lia || numbers).
  - intros j k _. pose proof (binomial_pmf_nonneg (1 / 2) ltac:(lra) j k).
    pose proof RoundedAverage.negligible_range.
    eapply Rle_trans; [apply RoundedAverage.binary64_error, Req_le, Rabs_pos_eq; easy|].
    unfold roundoff. lra.
  - change (100 / 31 + 1)%nat with 4%nat. unfold roundoff, underflow_error. numbers.
Qed.

Theorem tail_example : outside (1 / 2) 96 304 400 <= band_tail.
Proof.
  destruct (binomial_tail_bound (1 / 2) 400 10) as [Hband _]; [numbers ..|].
  apply Hband. clear Hband. intros k _ H.
  assert (Hreach : sqrt ((40 / 3) ^ 2 + 80 * 10 ^ 2) <= 91).
  { rewrite <- (sqrt_square 91) by lra. apply sqrt_le_1_alt. lra. }
  apply Rlt_le, Rabs_between in H. unfold reach in H.
  enough (95 < k < 305)%nat by lia. split; apply INR_lt; revert H; numbers.
Qed.

Lemma root_mean_square_small n : sqrt (thin (1 / 2) (fun k => f k ^ 2) n) <= 1.
Proof.
  rewrite <- sqrt_1 at 2. apply sqrt_le_1_alt. rewrite <- (thin_const (1 / 2) 1 n) at 2.
  apply thin_le; [lra|]. intros k. specialize (f_bounded k). apply Rabs_between in f_bounded. nra.
Qed.

Theorem smoothness_example : Rabs (thin (1 / 2) f 100 - thin (1 / 2) f 99) <= 1 / 10.
Proof.
  eapply Rle_trans; [apply (thinning_is_smooth (1 / 2) f 1 99 10); numbers|].
  pose proof (root_mean_square_small (99 + 1)). change (INR (fact 1)) with 1. rewrite sqrt_1. lra.
Qed.

(** The nodes are 400, 402, ..., 462. *)
Theorem remainder_example :
  let nodes := map (fun j => 400 + 2 * j)%nat (seq 0 32) in
  Rabs (thin (1 / 2) f 431 - interpolant nodes (thin (1 / 2) f) 431) <= 1 / 10 ^ 24.
Proof.
  intros nodes. eapply Rle_trans;
    [apply (interpolation_remainder (1 / 2) f nodes 400 462 431 20 1)|];
    auto using root_mean_square_small; try numbers.
  - apply Injective_map_NoDup; [intros i j; lia | apply seq_NoDup].
  - intros x [<-|(j & <- & Hj%in_seq)%in_map_iff]; lia.
  - assert (E : forall xs y, node_product xs y =
      IZR (fold_right (fun x product => (Z.of_nat y - Z.of_nat x) * product) 1 xs)%Z).
    { induction xs as [|x xs IH]; intros y; [easy|]. cbn [fold_right].
      now rewrite mult_IZR, minus_IZR, <- !INR_IZR_INZ, <- IH. }
    rewrite E, <- abs_IZR. set (product := Z.abs _). vm_compute in product.
    unfold product, root_factorial. lra.
Qed.

End Half.
