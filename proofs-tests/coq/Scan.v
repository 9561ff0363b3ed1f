(** What DecisionScan calls proved is the exact decision. *)

From Coq Require Import Lia Lra.
From Headcount Require Import AccuracyDefinitions Minimum Bellman Sums.

Lemma strictly_best_is_least f x y N :
  minimised_within f x N -> (x <= y)%nat -> (forall z, (x <= z <= N)%nat -> z <> y -> f y < f z) ->
  least (minimiser f x) y.
Proof.
  intros (m & Hm & HmN) Hxy Hbest. destruct (Nat.eq_dec m y) as [<-|Hne]; trivial.
  destruct Hm as [[Hxm Hm] _]. specialize (Hm y Hxy). specialize (Hbest m ltac:(lia) Hne). lra.
Qed.

Section Scan.

Variables (G value : nat -> R) (add : R -> R -> R) (N : nat).
Variables K rounded_K common J_error size tolerance margin : R.

Hypothesis add_rounds : forall a b, Rabs (add a b - (a + b)) <= roundoff * Rabs (a + b).
Hypothesis K_nonneg : 0 <= K.
Hypothesis K_rounded : Rabs (rounded_K - K) <= roundoff * K.
Hypothesis J_error_range : 0 <= J_error <= size.
Hypothesis values_close : forall y, (y <= N)%nat ->
  Rabs (value y) <= 1.01 * size /\ Rabs (value y + common - G y) <= J_error + 8 * roundoff * size.
Hypothesis tolerance_nonneg : 0 <= tolerance.
Hypothesis margin_covers : 2 * J_error + 32 * roundoff * size <= margin.

Local Notation scanned := (scanned add value tolerance margin N).

(** Each comparison is linear arithmetic, once the signs of its rounded sums are known. *)
Ltac rounds a b :=
  let H := fresh in
  pose proof (add_rounds a b)
    as H; apply Rabs_between in H; revert H; unfold Rabs; destruct Rcase_abs; intro.

Ltac close_at y Hy :=
  let H := fresh in pose proof (values_close y Hy) as H; rewrite !Rabs_between in H.

Ltac compare := pose proof (proj1 (Rabs_between _ _) K_rounded); unfold roundoff in *; lra.

Section Comparisons.

Variables (x m y : nat).
Hypotheses (Hx : (x <= N)%nat) (Hm : (m <= N)%nat) (Hy : (y <= N)%nat).

Lemma clearly_above : add (value m) margin < value x -> value m <= value x /\ G m < G x.
Proof. close_at x Hx. close_at m Hm. rounds (value m) margin; compare. Qed.

Lemma clearly_below : add (value x) margin < value m -> value m <= value y ->
  value x <= add (value m) tolerance /\ G x < G y.
Proof.
  close_at x Hx. close_at m Hm. close_at y Hy.
  rounds (value x) margin; rounds (value m) tolerance; compare.
Qed.

Lemma clearly_hires : add (add (value m) rounded_K) margin < value x -> K + G m < G x.
Proof.
  close_at x Hx. close_at m Hm.
  rounds (value m) rounded_K; rounds (add (value m) rounded_K) margin; compare.
Qed.

Lemma clearly_keeps :
  add (value x) margin < add (value m) rounded_K -> value m <= value y -> G x < K + G y.
Proof.
  close_at x Hx. close_at m Hm. close_at y Hy.
  rounds (value m) rounded_K; rounds (value x) margin; compare.
Qed.

End Comparisons.

Record invariant (x : nat) (state : scan) : Prop := {
  least_attained : exists m, (x <= m <= N)%nat /\ least_value state = value m;
  least_below : forall y, (x <= y <= N)%nat -> least_value state <= value y;
  target_among_rivals :
    (x <= first_rival state <= target state /\ target state <= last_rival state <= N)%nat;
  lone_rival_best : first_rival state = last_rival state ->
    forall y, (x <= y <= N)%nat -> y <> target state -> G (target state) < G y
}.

Lemma target_best x state m : invariant x state -> first_rival state = last_rival state ->
  (x <= m <= N)%nat -> G (target state) <= G m.
Proof.
  intros H Hlone Hm. destruct (Nat.eq_dec m (target state)) as [->|]; [lra|].
  now apply Rlt_le, (lone_rival_best x).
Qed.

Lemma challenge_keeps x state : (x < N)%nat ->
  invariant (S x) state -> invariant x (challenge add value tolerance margin x state).
Proof.
  intros Hx Hstate. pose proof Hstate as [(m & Hm & E) Hleast Hrivals Hlone].
  assert (Hsplit : forall y, (x <= y <= N -> y = x \/ S x <= y <= N)%nat) by lia.
  unfold challenge. rewrite E in *. destruct Rle_dec as [_|Hfar%Rnot_le_lt].
  - pose proof (fun y Hy Hclear =>
      clearly_below x m y ltac:(lia) ltac:(lia) (proj2 Hy) Hclear (Hleast y Hy))
      as Hbelow.
    split; cbn [least_value target first_rival last_rival].
    + apply Rmin_case; [exists m | exists x]; (split; [lia | easy]).
    + intros y [->|Hy%Hleast]%Hsplit; [apply Rmin_r | eauto using Rle_trans, Rmin_l].
    + destruct Rlt_dec as [Hclear|], Rle_dec; try lia. now destruct (Hbelow m Hm Hclear).
    + destruct Rlt_dec as [Hclear|]; [|lia]. destruct Rle_dec; [|now destruct (Hbelow m Hm Hclear)].
      intros _ y [->|Hy]%Hsplit Hne; [easy | now apply Hbelow].
  - apply clearly_above in Hfar as [Hvalue HG]; try lia. split; [| |lia|].
    + exists m. split; [lia | easy].
    + rewrite E. intros y [->|Hy]%Hsplit; auto.
    + intros Hone y [->|Hy]%Hsplit; auto. pose proof (target_best _ _ m Hstate Hone Hm). lra.
Qed.

Lemma scanned_invariant : forall x, (x <= N)%nat -> invariant x (scanned x).
Proof.
  refine (backward_induction _ _ _ _); unfold AccuracyDefinitions.scanned.
  - rewrite Nat.sub_diag. split; simpl; try lia; [now exists N|].
    intros y Hy. replace y with N by lia. lra.
  - intros x Hx IH. replace (N - x)%nat with (S (N - S x)) by lia. now apply challenge_keeps.
Qed.

Lemma scan_target_best : minimised_within G 0 N ->
  target_sure add value tolerance margin N 0 -> least (minimiser G 0) (target (scanned 0)).
Proof.
  intros HN Hsure. apply strictly_best_is_least with N; [easy | lia |].
  apply (lone_rival_best 0); [apply scanned_invariant; lia | exact Hsure].
Qed.

Lemma scan_choice_best (cost : nat -> R) x offset : (x < N)%nat -> minimised_within cost x N ->
  cost x = G x - offset -> (forall y, (x < y)%nat -> cost y = K + G y - offset) ->
  scan_sure add value rounded_K tolerance margin N x ->
  least (minimiser cost x) (scan_choice add value rounded_K tolerance margin N x).
Proof.
  intros Hx HN Hstay Hhire. pose proof (scanned_invariant (S x) Hx) as Hstate.
  pose proof Hstate as [(m & Hm & E) Hleast Hrivals Hlone].
  unfold scan_sure, scan_choice, cost_of_hiring. rewrite E in *. destruct Rlt_dec as [_|_].
  - intros [Hpays Hone]. apply strictly_best_is_least with N; [easy | lia |]. intros z Hz Hne.
    rewrite Hhire by lia. destruct (Nat.eq_dec z x) as [->|].
    + apply clearly_hires in Hpays; try lia. pose proof (target_best _ _ m Hstate Hone Hm). lra.
    + rewrite Hhire by lia. specialize (Hlone Hone z ltac:(lia) Hne). lra.
  - intros Hclear. apply strictly_best_is_least with N; trivial. intros z Hz Hne.
    rewrite Hstay, Hhire by lia.
    pose proof (clearly_keeps x m z ltac:(lia) ltac:(lia) ltac:(lia) Hclear (Hleast z ltac:(lia))).
    lra.
Qed.

End Scan.
