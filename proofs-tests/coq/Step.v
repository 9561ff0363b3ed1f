(** One period's choice, whatever law of turnover its G comes from. *)

From Coq Require Import Lia Lra.
From Headcount Require Import Definitions Minimum KConvexity.

Lemma line_passes slope v y :
  0 < slope -> (Z.to_nat (up (v / slope)) <= y)%nat -> v <= slope * INR y.
Proof.
  intros Hslope Hy. destruct (archimed (v / slope)) as [Hup _].
  assert (IZR (up (v / slope)) <= INR y) by (rewrite INR_IZR_INZ; apply IZR_le; lia).
  replace v with (slope * (v / slope)) by (field; lra). nra.
Qed.

Section Step.

Variables (K c : R) (G : nat -> R) (cost : nat -> nat -> R).
Hypothesis cost_stay : forall x, cost x x = G x - c * INR x.
Hypothesis cost_hire : forall x y, (x < y)%nat -> cost x y = K + G y - c * INR x.

(** When G lies above a rising line, the search from x may stop here. *)
Definition search_limit (slope : R) (x : nat) : nat := (x + Z.to_nat (up (G x / slope)))%nat.

Lemma steep_confined slope : 0 <= K -> 0 < slope -> (forall y, slope * INR y <= G y) ->
  (forall x, minimised_within (cost x) x (search_limit slope x)) /\
  minimised_within G 0 (search_limit slope 0).
Proof.
  intros HK Hslope Hline.
  assert (Hfar : forall x y, (search_limit slope x < y)%nat -> G x <= G y).
  { intros x y Hy. eapply Rle_trans; [|apply Hline]. apply line_passes; trivial.
    unfold search_limit in Hy. lia. }
  split; [intros x|]; (apply dominated_tail; [apply Nat.le_add_r|]); intros y Hy;
    pose proof (Hfar _ y Hy); unfold search_limit in *.
  - exists x. split; [lia|]. rewrite cost_stay, cost_hire by lia. lra.
  - exists O. split; [lia | easy].
Qed.

Definition s_S_rule (s target : nat) : Prop :=
  least (minimiser G 0) target /\
  least (fun x => G x <= G target + K) s /\
  (s <= target)%nat /\
  forall x, least (minimiser (cost x) x) (if x <? s then target else x).

Hypothesis G_shape : k_convex K G.

Lemma s_S_exists target : least (minimiser G 0) target -> exists s, s_S_rule s target.
Proof.
  intros Htarget. pose proof (k_convex_nonneg _ _ G_shape) as HK.
  assert (Hmin : forall x, G target <= G x) by (intros x; apply Htarget; lia).
  destruct (least_exists (fun x => G x <= G target + K) target) as (s & Hs); [intros; lra | lra |].
  assert (Hle : (s <= target)%nat) by (apply Hs; lra).
  exists s. do 3 (split; trivial). intros x. destruct Hs as [Hclose Hfirst].
  destruct (Nat.ltb_spec x s) as [Hx|Hx].
  - assert (Hpays : G target + K < G x) by (apply Rnot_le_lt; intros H; apply Hfirst in H; lia).
    split; [split; [lia|]; intros y Hy | intros y [Hy Hbest]].
    + rewrite cost_hire by lia. specialize (Hmin y).
      destruct (Nat.eq_dec x y) as [<-|]; [rewrite cost_stay | rewrite cost_hire by lia]; lra.
    + specialize (Hbest target ltac:(lia)). rewrite (cost_hire x target) in Hbest by lia.
      destruct (Nat.eq_dec x y) as [<-|]; [rewrite cost_stay in Hbest; lra|].
      rewrite cost_hire in Hbest by lia.
      apply Htarget. split; [lia|]. intros z _. specialize (Hmin z). lra.
  - split; [split; [lia|]; intros y Hy | now intros y [Hy _]].
    destruct (Nat.eq_dec x y) as [<-|]; [lra|]. rewrite cost_stay, cost_hire by lia.
    pose proof (k_convex_no_hire K G s target G_shape (fun x _ => Hmin x) Hclose x y ltac:(lia)).
    lra.
Qed.

Lemma value_k_convex C s target :
  (forall x, exists y, minimiser (cost x) x y /\ C x = cost x y) ->
  s_S_rule s target -> k_convex K C.
Proof.
  intros Hequation (Htarget & [Hclose _] & Hle & Hrule).
  assert (Hmin : forall x, G target <= G x) by (intros x; apply Htarget; lia).
  apply (k_convex_combination _ _ _ 1 _ _ _
           (k_convex_flattened K G s target G_shape (fun x _ => Hmin x) Hclose)
           (linear_k_convex (- c))); [lra | lra |].
  intros x. destruct (Hequation x) as (y & Hy & ->).
  rewrite (minimiser_value _ x _ _ Hy (proj1 (Hrule x))).
  destruct (Nat.ltb_spec x s); [rewrite cost_hire by lia | rewrite cost_stay]; ring.
Qed.

End Step.
