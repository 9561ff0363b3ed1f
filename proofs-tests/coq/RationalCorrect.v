(** The rational recursion on 0..N equals the real one, whose minimum is over all y >= x. *)

From Coq Require Import Bool Lia Lra Qreals.
From Headcount Require Import Definitions Minimum Thinning Bellman BoundA BoundB Existence Rational.
Local Open Scope R_scope.

Lemma Q2R_zero : Q2R 0 = 0.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma Q2R_one : Q2R 1 = 1.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma Q2R_of_nat n : Q2R (of_nat n) = INR n.
Proof. rewrite INR_IZR_INZ. unfold Q2R. simpl. lra. Qed.

Lemma Qle_bool_real a b : Qle_bool a b = true <-> Q2R a <= Q2R b.
Proof. rewrite Qle_bool_iff. split; [apply Qle_Rle | apply Rle_Qle]. Qed.

Lemma Qle_bool_false a b : Qle_bool a b = false -> Q2R b < Q2R a.
Proof. rewrite <- not_true_iff_false, Qle_bool_real. lra. Qed.

Lemma Q2R_smaller a b : Q2R (smaller a b) = Rmin (Q2R a) (Q2R b).
Proof.
  unfold smaller. destruct (Qle_bool a b) eqn:E; symmetry.
  - now apply Rmin_left, Qle_bool_real.
  - now apply Rmin_right, Rlt_le, Qle_bool_false.
Qed.

Lemma Q2R_power a n : Q2R (power a n) = Q2R a ^ n.
Proof. induction n as [|n IH]; simpl; [apply Q2R_one | now rewrite Q2R_mult, IH]. Qed.

Lemma Q2R_sum_to f n : Q2R (sum_to f n) = sum_f_R0 (fun j => Q2R (f j)) n.
Proof. induction n as [|n IH]; simpl; [easy | now rewrite Q2R_plus, IH]. Qed.

#[local] Hint Rewrite Q2R_minus Q2R_plus Q2R_mult Q2R_zero Q2R_one Q2R_of_nat Q2R_smaller Q2R_power
  : to_real.

Definition represents (n : nat) (row : list Q) (f : nat -> R) : Prop :=
  forall k, (k <= n)%nat -> Q2R (entry row k) = f k.

Lemma tabulate_correct n g f :
  (forall k, (k <= n)%nat -> Q2R (g k) = f k) -> represents n (tabulate n g) f.
Proof.
  intros H k Hk. unfold entry, tabulate.
  rewrite <- H, <- (Qeq_eqR _ _ (Qred_correct (g k))) by easy. f_equal. clear H.
  change (g k) with (g (0 + k)%nat). generalize O. revert k Hk.
  induction n as [|n IH]; intros [|k] Hk first; try (now rewrite Nat.add_0_r); [lia|].
  rewrite <- Nat.add_succ_comm. apply IH. lia.
Qed.

Lemma thin_row_correct q n : forall row f,
  represents n row f -> represents n (thin_row q n row) (thin (Q2R q) f).
Proof.
  induction n as [|n IH]; intros row f H [|k] Hk; try lia; try exact (H O Hk).
  refine (IH _ _ _ k ltac:(lia)). apply tabulate_correct. intros j Hj.
  autorewrite with to_real. now rewrite !H by lia.
Qed.

Lemma row_min_correct N row f : represents N row f ->
  forall n x, (x + n <= N)%nat -> Q2R (row_min row x n) = window_min f x n.
Proof.
  intros H. induction n as [|n IH]; intros x Hx; simpl; [apply H; lia|].
  now rewrite Q2R_smaller, H, IH by lia.
Qed.

Section Instance.

Variable r : rational_instance.

Local Notation d := (to_real r).
Local Notation N := (top_level r).

Lemma L_row_correct t n : represents n (L_row r t n) (L d t).
Proof.
  apply tabulate_correct. intros y Hy. autorewrite with to_real.
  rewrite (thin_row_correct _ n _ (fun x => INR (required_staff d t - x))); trivial.
  - now autorewrite with to_real.
  - apply tabulate_correct. intros x _. apply Q2R_of_nat.
Qed.

Lemma G_row_correct C t row :
  represents N row (C (S t)) -> represents N (G_row r t row) (G d C t).
Proof.
  intros H. apply tabulate_correct. intros y Hy. autorewrite with to_real.
  rewrite L_row_correct, (thin_row_correct _ _ _ _ H) by easy. now autorewrite with to_real.
Qed.

Lemma next_cost_correct cost t : Q2R (next_cost r cost t) = next d (fun u => Q2R (cost u)) t.
Proof. unfold next_cost, next. destruct (t <? horizon d); [easy | apply Q2R_zero]. Qed.

Lemma surviving_correct j : forall t, Q2R (surviving r t j) = survival d t j.
Proof.
  induction j as [|j IH]; intros t; cbn [surviving]; autorewrite with to_real; now rewrite ?IH.
Qed.

Lemma check_bound_A_correct t : check_bound_A r t = true -> bound_A d t N.
Proof.
  unfold check_bound_A. rewrite !andb_true_iff, existsb_exists.
  intros ((Hfalls & Hrises) & m & Hm & Hgap). apply in_seq in Hm.
  apply Qle_bool_real in Hfalls, Hrises, Hgap. autorewrite with to_real in Hfalls, Hrises, Hgap.
  rewrite !next_cost_correct in *. rewrite !L_row_correct in Hrises, Hgap by lia.
  split; [exact Hfalls|]. exists m, N. split; [lia|]. split; [exact Hgap | right; exact Hrises].
Qed.

(** The check counts only the first salary, which is enough for small instances. *)
Lemma check_bound_B_correct t : check_bound_B r t = true ->
  saving d t N <= hire_cost d t + salary d t * (1 - turnover d t).
Proof.
  unfold check_bound_B. rewrite Qle_bool_real, Q2R_sum_to. autorewrite with to_real.
  apply Rle_trans, Req_le, sum_eq. intros j _. autorewrite with to_real.
  rewrite (thin_row_correct _ N _ (fun x => if x <? required_staff d (t + j) then 1 else 0));
    [now rewrite surviving_correct | | easy].
  apply tabulate_correct. intros x _. destruct (x <? _); [apply Q2R_one | apply Q2R_zero].
Qed.

Hypothesis checked : check r = true.

Lemma check_period t : period d t ->
  check_data r t = true /\ (bound_A d t N \/ check_bound_B r t = true).
Proof.
  intros [H1 HT]. destruct (andb_prop _ _ checked) as [_ H]. rewrite forallb_forall in H.
  destruct (andb_prop _ _ (H t ltac:(apply in_seq; lia))) as [Hdata Hbound]. split; trivial.
  destruct (check_bound_A r t) eqn:E; auto using check_bound_A_correct.
Qed.

Lemma check_valid : valid d.
Proof.
  split.
  - destruct (andb_prop _ _ checked) as [[Hlow Hhigh]%andb_prop _].
    apply negb_true_iff, Qle_bool_false in Hlow. apply Qle_bool_real in Hhigh.
    now autorewrite with to_real in Hlow, Hhigh.
  - intros t [H _]%check_period. cbn [check_data forallb] in H.
    rewrite !andb_true_iff, !Qle_bool_real in H. autorewrite with to_real in H.
    simpl. decompose [and] H. lra.
Qed.

Lemma check_level_bound C t : period d t -> solves_after d C t -> level_bound d C t N.
Proof.
  intros Ht HC. destruct (check_period t Ht) as [_ [H|H%check_bound_B_correct]].
  - auto using bound_A_sound, check_valid.
  - apply bound_B_sound; auto using check_valid.
    pose proof (wage_within_pay d check_valid t Ht). unfold bound_B. lra.
Qed.

Lemma C_row_correct C t row : solves_bellman d C -> period d t ->
  represents N row (G d C t) -> represents N (C_row r t row) (C t).
Proof.
  intros HC Ht H. apply tabulate_correct. intros x Hx. autorewrite with to_real.
  rewrite H, (row_min_correct N row _ H) by lia. symmetry.
  apply (value_truncated d); auto using check_valid, check_level_bound, solves_bellman_after.
  now apply HC.
Qed.

Lemma first_C_row_correct C n : solves_bellman d C -> forall t, (t + n = horizon d)%nat ->
  represents N (snd (nth 0 (table_from r (S t) n) ([], []))) (C (S t)).
Proof.
  intros HC. induction n as [|n IH]; intros t Ht.
  - intros x _. replace t with (horizon d) by lia. rewrite (proj1 HC). destruct x; apply Q2R_zero.
  - apply C_row_correct; [easy | unfold period; lia |]. apply G_row_correct, IH. lia.
Qed.

Lemma table_from_nth j : forall t n,
  nth j (table_from r t (j + n)) ([], []) = nth 0 (table_from r (j + t) n) ([], []).
Proof.
  induction j as [|j IH]; intros t n; [easy|]. rewrite (Nat.add_succ_comm j t). apply IH.
Qed.

Lemma evaluate_correct :
  (exists C, solves_bellman d C) /\
  forall C t y, solves_bellman d C -> period d t -> (y <= N)%nat ->
  Q2R (G_entry (evaluate r) t y) = G d C t y /\ Q2R (C_entry (evaluate r) t y) = C t y.
Proof.
  split.
  { apply confined_solvable. intros C t Ht HC.
    now apply level_bound_confined with N, check_level_bound. }
  intros C t y HC Ht Hy. unfold G_entry, C_entry, evaluate. pose proof Ht as [H1 HT].
  replace (horizon d) with (t - 1 + S (horizon d - t))%nat by lia.
  rewrite table_from_nth, Nat.sub_add by easy.
  pose proof (G_row_correct C t _ (first_C_row_correct C (horizon d - t) HC t ltac:(lia))) as HG.
  split; [apply HG | apply (C_row_correct C t _ HC Ht HG)]; easy.
Qed.

End Instance.
