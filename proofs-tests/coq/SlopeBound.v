(** The measured level bound: slopes that are bounded past N stay so under thinning, and then
    confine the best move. *)

From Coq Require Import Lia Lra.
From Headcount Require Import GeneralDefinitions Minimum Thinning GeneralBellman.
Import General.

(** With [side] 1 it is about a floor under the slopes, and with -1 about a ceiling. *)
Lemma thin_slope_floor side q f floor N y :
  0 <= q <= 1 -> rising floor -> (forall x, floor x <= side * slope f x) -> (N <= y)%nat ->
  q * thin q floor N <= side * slope (thin q f) y.
Proof.
  intros Hq Hrises Hfloor Hy. unfold slope at 1. rewrite thin_difference.
  pose proof (rising_le _ N y (thin_rising q floor Hq Hrises) Hy).
  pose proof (thin_le q Hq y _ _ Hfloor) as Hle. rewrite thin_scale in Hle. unfold slope in Hle.
  nra.
Qed.

Lemma attrition_slope_floor d s side f floor N y :
  valid_stage d s -> Forall (fun j => forall x, (N <= x)%nat -> fst j x = fst j N) (survival s) ->
  rising floor -> (forall x, floor x <= side * slope f x) -> (N <= y)%nat ->
  mean (survival s) (fun q => q N * thin (q N) floor N) <= side * slope (attrition s f) y.
Proof.
  intros [[Hlaw _] _] Hcalm Hrises Hfloor Hy. unfold slope at 1, attrition.
  induction Hlaw as [|j rest [[_ Hq] Hchance] _ IH]; cbn [mean fold_right]; [lra|].
  apply Forall_cons_iff in Hcalm as [Hj Hrest%IH]. rewrite (Hj y), (Hj (S y)) by lia.
  pose proof (thin_slope_floor side _ f floor N y (Hq N) Hrises Hfloor Hy) as H.
  apply (Rmult_le_compat_l _ _ _ Hchance) in H. unfold slope, mean in *. lra.
Qed.

Lemma slopes_add_up side f rate N x y :
  (forall z, (N <= z)%nat -> side * rate <= side * slope f z) -> (N <= x <= y)%nat ->
  side * (rate * (INR y - INR x)) <= side * (f y - f x).
Proof.
  intros H Hxy. enough (side * (f x - rate * INR x) <= side * (f y - rate * INR y)) by lra.
  apply (nondecreasing_from (fun z => side * (f z - rate * INR z)) N); trivial.
  intros z Hz%H. unfold slope in Hz. rewrite S_INR. lra.
Qed.

Section Bound.

Variables (d : model) (s : stage) (J margin : nat -> R) (N : nat) (far : move).
Hypothesis s_valid : valid_stage d s.
Hypothesis margin_rises : rising margin.

Local Notation r := (acceptance s).
Local Notation cost := (cost s J).
Local Notation allowed := (allowed s margin).
Local Notation at_top f := (after s f (N - capped s N) (Offer (capped s N))).

Lemma acceptance_range : 0 <= r <= 1.
Proof. pose proof (acceptance_valid d s s_valid). lra. Qed.

Lemma capped_le a : (capped s a <= a)%nat.
Proof. unfold capped. destruct hire_limit; lia. Qed.

Lemma capped_below a b : capped s b = b -> (a <= b)%nat -> capped s a = a.
Proof. unfold capped. destruct hire_limit; lia. Qed.

(** An employee is worth more than an offer, and an offer more than none. *)
Lemma after_le f x a z b : rising f -> (x <= z)%nat -> (x + a <= z + b)%nat ->
  after s f x (Offer a) <= after s f z (Offer b).
Proof.
  intros Hf Hxz. pose proof acceptance_range as Hr.
  assert (Hmore : forall x, rising (fun a => after s f x (Offer a))).
  { intros y. apply thin_rising; trivial. intros k. rewrite Nat.add_succ_r. apply Hf. }
  revert b. induction Hxz as [|z _ IH]; intros b Hb; [apply (rising_le _ a b (Hmore x)); lia|].
  apply Rle_trans with (1 := IH (S b) ltac:(lia)). cbn [after thin]. apply thin_le; trivial.
  intros k. rewrite Nat.add_succ_r. specialize (Hf (z + k)%nat). simpl. nra.
Qed.

Lemma at_top_le f x a : rising f -> capped s a = a -> (N <= x + a)%nat ->
  at_top f <= after s f x (Offer a).
Proof. intros Hf Ha Hx. apply after_le; trivial; unfold capped in *; destruct hire_limit; lia. Qed.

Hypothesis bound : slope_bound s J margin N far.

Lemma reaching_top_allowed x : capped s (N - x) = (N - x)%nat -> allowed x (Offer (N - x)).
Proof.
  intros H. split; trivial. left. apply Rle_trans with (1 := proj1 bound), at_top_le; trivial. lia.
Qed.

Lemma passing_top_costs x a :
  capped s a = a -> (N - x <= a)%nat -> cost x (Offer (N - x)) <= cost x (Offer a).
Proof.
  intros Ha Hle. induction Hle as [|a Hle IH]; [lra|].
  destruct bound as (_ & [Hnone | (floor & Hrises & Hfloor & Hpays)] & _).
  { pose proof (capped_below 1 _ Ha). lia. }
  pose proof (capped_below a _ Ha ltac:(lia)) as Hless. apply Rle_trans with (1 := IH Hless).
  pose proof (at_top_le floor x a Hrises Hless ltac:(lia)).
  pose proof (thin_difference r (fun k => J (x + k)%nat) a) as Hstep.
  assert (after s floor x (Offer a) <= thin r (fun k => J (x + S k)%nat - J (x + k)%nat) a).
  { apply (thin_le r acceptance_range). intros k. rewrite Nat.add_succ_r. apply Hfloor. }
  pose proof acceptance_range. pose proof (fixed_cost_valid d s s_valid).
  assert (price s x (Offer a) + hire_cost s * r <= price s x (Offer (S a)))
    by (destruct a; cbn [price]; rewrite ?S_INR; simpl; lra).
  unfold General.cost, after in *. nra.
Qed.

Lemma best_below_top x m : (x <= N)%nat -> best_within s J margin N x m -> best s J margin x m.
Proof.
  intros Hx [Hm Hbest]. split; trivial. intros other Hother.
  destruct (le_lt_dec (x + offers other) N); [auto|]. destruct other as [a|y]; simpl in l; [|lia].
  destruct Hother as [Ha _]. apply Rle_trans with (cost x (Offer (N - x))).
  - apply Hbest; [apply reaching_top_allowed, (capped_below _ a); trivial|simpl]; lia.
  - apply passing_top_costs; trivial. lia.
Qed.

Lemma best_past_top x : best_within s J margin N N far -> (N <= x)%nat -> best s J margin x far.
Proof.
  intros [Hfar Hbest] Hx. destruct bound as (_ & _ & Hnone & Hslopes).
  assert (Hstay : forall x, (N <= x)%nat -> allowed x (Offer 0)).
  { intros z Hz. pose proof (capped_le (N - z)). replace O with (N - z)%nat by lia.
    apply reaching_top_allowed. lia. }
  assert (Hoffers : forall a, capped s a = a -> J x <= cost x (Offer a)).
  { intros a Ha. apply Rle_trans with (2 := passing_top_costs x a Ha ltac:(lia)).
    replace (N - x)%nat with O by lia. unfold General.cost. rewrite after_nothing. simpl. lra. }
  assert (Hnothing : forall x, cost x (Offer 0) = J x)
    by (intros z; unfold General.cost; rewrite after_nothing; simpl; lra).
  assert (Hdown : forall p x y, dismissal_cost s = Some p -> (y <= x)%nat ->
                  cost x (Down_to y) = p * (INR x - INR y) + J y)
    by (intros p z y E Hy; unfold General.cost; simpl; now rewrite E, minus_INR).
  assert (Hlow : forall y, (y < N)%nat -> allowed x (Down_to y) -> cost N far <= cost N (Down_to y))
    by (intros y Hy [_ H]; apply Hbest; [now split | simpl; lia]).
  destruct far as [a|u]; simpl in Hnone.
  - subst a. split; [auto|]. intros [a|y] Hy; rewrite Hnothing in *; [apply Hoffers, Hy|].
    pose proof Hy as (Hyx & Hsome & _). destruct (dismissal_cost s) as [p|] eqn:E; [|easy].
    pose proof (fun y => slopes_add_up (-1) J p N y x
                           ltac:(intros z Hz; specialize (Hslopes p z eq_refl Hz); lra)) as H.
    rewrite (Hdown p) by (trivial; lia).
    destruct (le_lt_dec N y) as [|Hy']; [specialize (H y ltac:(lia)); lra|].
    specialize (H N ltac:(lia)). specialize (Hlow y Hy' Hy).
    rewrite (Hdown p) in Hlow by (trivial; lia). lra.
  - destruct Hfar as (Hu & Hsome & Hserves). split; [repeat split; trivial; lia|].
    specialize (Hbest _ (Hstay N (le_n N)) ltac:(simpl; lia)).
    destruct (dismissal_cost s) as [p|] eqn:E; [|easy].
    pose proof (fun y => slopes_add_up 1 J p N N y
                           ltac:(intros z Hz; specialize (Hslopes p z eq_refl Hz); lra)) as H.
    rewrite Hnothing in Hbest. rewrite (Hdown p) in * by (trivial; lia). intros [a|y] Hy.
    + specialize (Hoffers a (proj1 Hy)). specialize (H x ltac:(lia)). lra.
    + pose proof (proj1 Hy). rewrite (Hdown p) by (trivial; lia).
      destruct (le_lt_dec N y) as [|Hy']; [specialize (H y ltac:(lia)); lra|].
      specialize (Hlow y Hy' Hy). rewrite (Hdown p) in Hlow by (trivial; lia). lra.
Qed.

End Bound.
