(** The remainder of interpolation at integer nodes, by Rolle's theorem for differences. *)

From Coq Require Import Lia Lra.
From Headcount Require Import AccuracyDefinitions Sums Smoothness.

(** * Rolle's theorem *)

(** g has n + 1 rising points in first..last at which its sign alternates, weakly, from [sign]. *)
Fixpoint alternates (g : nat -> R) (n : nat) (sign : R) (first last : nat) : Prop :=
  exists x, (first <= x <= last)%nat /\ 0 <= sign * g x /\
    match n with O => True | S k => alternates g k (- sign) (S x) last end.

Lemma alternates_earlier g n sign a b last :
  (a <= b)%nat -> alternates g n sign b last -> alternates g n sign a last.
Proof. intros Hab. destruct n; intros (x & Hx & H); exists x; (split; [lia | easy]). Qed.

Lemma zeros_alternate g last span : forall first zeros n sign,
  (S last = first + span)%nat -> NoDup zeros -> length zeros = S n ->
  (forall x, In x zeros -> (first <= x <= last)%nat /\ g x = 0) -> alternates g n sign first last.
Proof.
  induction span as [|span IH]; intros first zeros n sign Hspan Hdistinct Hcount Hzeros.
  { destruct zeros as [|x rest]; [easy|]. destruct (Hzeros x (or_introl eq_refl)). lia. }
  assert (Hlater : forall x, In x zeros -> x <> first -> (S first <= x <= last)%nat /\ g x = 0)
    by (intros x [? ?]%Hzeros ?; split; [lia | easy]).
  destruct (in_dec Nat.eq_dec first zeros) as [Hin|Hout].
  - destruct (Hzeros first Hin) as [Hrange Hzero]. apply in_split in Hin as (front & back & ->).
    apply NoDup_remove in Hdistinct as [Hdistinct Hout].
    rewrite <- (Permutation_length (Permutation_middle front back first)) in Hcount.
    destruct n; exists first; rewrite Hzero; repeat split; try (lia || lra).
    apply (IH _ (front ++ back)); [lia | easy | now injection Hcount |].
    intros x Hx. apply Hlater; [|congruence]. rewrite in_app_iff in *. simpl. tauto.
  - apply alternates_earlier with (S first); [lia|]. apply (IH _ zeros); trivial; [lia|].
    intros x Hx. apply Hlater; congruence.
Qed.

Lemma step_between (g : nat -> R) a b : (a < b)%nat -> g a <= g b ->
  exists x, (a <= x < b)%nat /\ g x <= g (S x).
Proof.
  induction 1 as [|b Hab IH]; intros H; [exists a; split; [lia | easy]|].
  destruct (Rle_dec (g b) (g (S b))); [exists b; split; [lia | easy]|].
  destruct IH as (x & Hx & Hstep); [lra|]. exists x. split; [lia | easy].
Qed.

Lemma alternates_difference g last n : forall sign first,
  alternates g (S n) sign first (S last) ->
    alternates (fun x => g (S x) - g x) n (- sign) first last.
Proof.
  induction n as [|n IH]; intros sign first (a & Ha & Hga & b & Hb & Hgb & Hrest);
    (destruct (step_between (fun x => - sign * g x) a b) as (x & Hx & Hstep); [lia | lra |]);
    exists x; repeat split; try (lia || lra).
  apply alternates_earlier with b; [lia|]. apply IH. exists b. split; [lia | easy].
Qed.

Lemma rolle n : forall g sign first last, alternates g n sign first last ->
  exists x, (first <= x /\ x + n <= last)%nat /\ 0 <= (-1) ^ n * sign * difference n g x.
Proof.
  induction n as [|n IH]; intros g sign first last H.
  - destruct H as (x & Hx & H & _). exists x. split; [lia | simpl; lra].
  - destruct last as [|last]; [destruct H as (a & _ & _ & H), n, H as (b & Hb & _); lia|].
    apply alternates_difference, IH in H as (x & Hx & H). exists x. split; [lia | simpl; lra].
Qed.

(** * Differences of polynomials *)

Lemma difference_zero m y : difference m (fun _ => 0) y = 0.
Proof.
  rewrite (difference_ext m _ (fun _ => 0 * 0 + 0 * 0)), difference_linear by (intros; ring). ring.
Qed.

Lemma difference_succ m f y : difference (S m) f y = difference m f (S y) - difference m f y.
Proof.
  simpl. rewrite (difference_ext m _ (fun x => 1 * f (S x) + -1 * f x)) by (intros; ring).
  rewrite difference_linear, difference_shift. ring.
Qed.

Lemma difference_leibniz a f m : forall y,
  difference (S m) (fun x => (INR x - a) * f x) y =
  (INR y + INR (S m) - a) * difference (S m) f y + INR (S m) * difference m f y.
Proof.
  induction m as [|m IH]; intros y; [cbn [difference]; rewrite !S_INR; simpl; ring|].
  rewrite (difference_succ (S m)), !IH, !(difference_succ (S m)), !difference_succ, !S_INR. ring.
Qed.

Lemma difference_node_product nodes : forall y,
  difference (length nodes) (node_product nodes) y = INR (fact (length nodes)).
Proof.
  induction nodes as [|node nodes IH]; intros y; [easy|]. cbn [length].
  rewrite (difference_leibniz (INR node) (node_product nodes)), difference_succ, !IH, fact_simpl,
    mult_INR. ring.
Qed.

Lemma difference_sum m (items : list nat) (a : nat -> R) (f : nat -> nat -> R) y :
  (forall i, In i items -> difference m (f i) y = 0) ->
  difference m (fun x => sum_over items (fun i => a i * f i x)) y = 0.
Proof.
  induction items as [|i items IH]; intros H; [apply difference_zero|].
  rewrite (difference_ext m _ (fun x => a i * f i x + 1 * sum_over items (fun i => a i * f i x)))
    by (intros; simpl; ring).
  rewrite difference_linear, H, IH by auto with datatypes. ring.
Qed.

(** * Lagrange's polynomial *)

Lemma node_product_zero nodes y : node_product nodes y = 0 <-> In y nodes.
Proof.
  induction nodes as [|node nodes IH]; simpl; [lra|]. rewrite <- IH. split.
  - intros [H|H]%Rmult_integral; [left; apply INR_eq; lra | now right].
  - intros [-> | ->]; ring.
Qed.

Lemma node_first nodes node :
  NoDup nodes -> In node nodes -> Permutation nodes (node :: remove Nat.eq_dec node nodes).
Proof.
  intros Hdistinct (front & back & ->)%in_split. apply NoDup_remove_2 in Hdistinct.
  rewrite remove_app, remove_cons, <- remove_app, notin_remove by easy.
  apply Permutation_sym, Permutation_middle.
Qed.

Section Interpolant.

Variables (nodes : list nat) (F : nat -> R).
Hypothesis distinct : NoDup nodes.

Local Notation m := (length nodes).

Lemma interpolant_at_node y : In y nodes -> interpolant nodes F y = F y.
Proof.
  intros Hy. unfold interpolant.
  rewrite (sum_over_permutation _ _ _ (node_first nodes y distinct Hy)).
  simpl. rewrite sum_over_zero.
  - field. rewrite node_product_zero. apply remove_In.
  - intros node [_ Hne]%in_remove. apply Rmult_eq_0_compat_l, node_product_zero, in_in_remove; auto.
Qed.

Lemma interpolant_degree y : difference m (interpolant nodes F) y = 0.
Proof.
  apply difference_sum. intros node Hnode.
  rewrite (Permutation_length (node_first nodes node distinct Hnode)). cbn [length].
  rewrite difference_succ, !difference_node_product. ring.
Qed.

Lemma remainder_bound first last y bound :
  (forall x, In x (y :: nodes) -> (first <= x <= last)%nat) ->
  (forall x, (first <= x)%nat -> (x + m <= last)%nat -> Rabs (difference m F x) <= bound) ->
  Rabs (F y - interpolant nodes F y) <= Rabs (node_product nodes y) * (bound / INR (fact m)).
Proof.
  intros Hrange Hbound. destruct (in_dec Nat.eq_dec y nodes) as [Hin|Hout].
  { rewrite interpolant_at_node, (proj2 (node_product_zero _ _) Hin), Rabs_R0 by easy.
    apply Rabs_between. lra. }
  set (slope := (F y - interpolant nodes F y) / node_product nodes y).
  assert (E : F y - interpolant nodes F y = node_product nodes y * slope)
    by (unfold slope; field; now rewrite node_product_zero).
  set (g := fun x => 1 * (1 * F x + -1 * interpolant nodes F x) + - slope * node_product nodes x).
  assert (Hsigns : forall sign, exists x, Rabs (difference m F x) <= bound /\
                     0 <= sign * (difference m F x - slope * INR (fact m))).
  { intros sign. destruct (rolle m g ((-1) ^ m * sign) first last) as (x & Hx & H).
    - pose proof (Hrange y (or_introl eq_refl)).
      apply (zeros_alternate g last (S last - first) first (y :: nodes));
        [lia | now constructor | easy |].
      intros x Hx. split; [auto|]. unfold g. destruct Hx as [<-|Hx]; [lra|].
      rewrite interpolant_at_node, (proj2 (node_product_zero _ _) Hx) by easy. ring.
    - exists x. split; [now apply Hbound|]. unfold g in H.
      rewrite !difference_linear, interpolant_degree, difference_node_product in H.
      rewrite <- Rmult_assoc, <- Rpow_mult_distr in H. replace (-1 * -1) with 1 in H by ring.
      rewrite pow1 in H. lra. }
  rewrite E, Rabs_mult. apply Rmult_le_compat_l; [apply Rabs_pos|].
  destruct (Hsigns 1) as (a & Ha%Rabs_between & Hup), (Hsigns (-1))
    as (b & Hb%Rabs_between & Hdown).
  pose proof (INR_fact_lt_0 m).
  assert (bound / INR (fact m) * INR (fact m) = bound) by (field; lra).
  apply Rabs_between. nra.
Qed.

End Interpolant.

Lemma root_factorial_low : root_factorial <= sqrt (INR (fact 32)).
Proof.
  assert (E : forall n, INR (fact n) = rising 0 n)
    by (induction n as [|n IH]; [easy | now rewrite fact_simpl, mult_INR, IH, Rmult_comm]).
  rewrite <- (sqrt_square root_factorial) by (unfold root_factorial; lra). apply sqrt_le_1_alt.
  rewrite E. unfold root_factorial. cbn [rising Nat.add]. rewrite !INR_IZR_INZ.
  cbn [Z.of_nat Pos.of_succ_nat Pos.succ]. lra.
Qed.

Lemma thinning_remainder q f nodes first last y ell rms :
  0 <= q <= 1 -> NoDup nodes -> (forall x, In x (y :: nodes) -> (first <= x <= last)%nat) ->
  0 < ell -> ell ^ 2 * q <= INR (S first) * (1 - q) ->
  (forall n, (first <= n <= last)%nat -> sqrt (thin q (fun k => f k ^ 2) n) <= rms) ->
  forall root, 0 < root <= sqrt (INR (fact (length nodes))) ->
  Rabs (thin q f y - interpolant nodes (thin q f) y) <=
  Rabs (node_product nodes y) / (root * ell ^ length nodes) * rms.
Proof.
  intros Hq Hdistinct Hrange Hell Hscale Hrms root Hroot.
  pose proof (pow_lt ell (length nodes) Hell) as Hpower.
  assert (0 <= rms) by (eapply Rle_trans; [apply sqrt_pos | apply (Hrms y), Hrange; now left]).
  pose proof (sqrt_sqrt _ (pos_INR (fact (length nodes)))) as E. set (exact := sqrt (INR _)) in *.
  eapply Rle_trans; [apply
    (remainder_bound nodes _ Hdistinct first last y (exact / ell ^ length nodes * rms) Hrange)|].
  - intros x Hx Hlast. eapply Rle_trans; [apply difference_bound with (ell := ell); trivial|].
    + pose proof (le_INR (S first) (S x) ltac:(lia)). nra.
    + apply Rmult_le_compat_l;
        [apply Rlt_le, Rdiv_lt_0_compat; [fold exact|]; lra | apply Hrms; lia].
  - rewrite <- E. apply Rle_trans
      with (Rabs (node_product nodes y) / (exact * ell ^ length nodes) * rms);
      [apply Req_le; field; lra|].
    apply Rmult_le_compat_r, Rmult_le_compat_l, Rinv_le_contravar; auto using Rabs_pos; nra.
Qed.
