(** Computing a game's values, and finding its interchangeable players. *)

From Exactnuc Require Import Prelude Rows Symmetry Fractions Coalitions Tables Trees Graphs.
From mathcomp Require Import ring.
Local Open Scope ring_scope.

Fixpoint vote r yes no :=
  match r with
  | Weighted weights quota => Branch (fopp quota :: weights) yes no
  | All rules => foldr (fun r t => vote r t no) yes rules
  | Any rules => foldr (fun r t => vote r yes t) no rules
  end.

Definition bankruptcy n claims estate :=
  let left_over := fsub estate (fsum (nseq n true) claims) :: claims in
  Branch left_over (Linear left_over) (Linear [:: f0]).

(** Asks for each player in turn, the dearest first. *)
Definition airport n costs :=
  let cost i := nth f0 costs i in
  foldr (fun i => Branch (fopp f1 :: ncons i f0 [:: f1])
                    (Linear [:: if fle f0 (cost i) then cost i else f0]))
    (Linear [:: f0]) (sort (fun i j => fle (cost j) (cost i)) (iota 0 n)).

Inductive model := Piecewise of tree | Tabulated of trie.

Definition model_of n g :=
  match g with
  | Voting r => Piecewise (vote r (Linear [:: f1]) (Linear [:: f0]))
  | Table order values _ => Tabulated (table order n values)
  | Bankruptcy claims estate => Piecewise (bankruptcy n claims estate)
  | Airport costs => Piecewise (airport n costs)
  | SpanningTree distances => Tabulated (spanning_trees n distances)
  | Assignment profits => Tabulated (matchings n profits)
  end.

Definition worth m bs :=
  match m with Piecewise t => eval bs t | Tabulated t => find_value t bs end.

Definition same_entry qs (i j : nat) := feq (nth f0 qs i) (nth f0 qs j).

Fixpoint same_weights i j r :=
  match r with
  | Weighted weights _ => same_entry weights i j
  | All rules | Any rules => all (same_weights i j) rules
  end.

Definition swap_bits i j bs :=
  set_nth false (set_nth false bs j (nth false bs i)) i (nth false bs j).

Definition alike n g m i j :=
  match g with
  | Voting r => same_weights i j r
  | Bankruptcy amounts _ | Airport amounts => same_entry amounts i j
  | _ => all (fun bs => feq (worth m (swap_bits i j bs)) (worth m bs)) (masks n)
  end.

Section Meaning.
Variables (R : realFieldType) (n : nat).
Implicit Types S : {set 'I_n}.
Local Notation number := (number R).

Lemma voteE S : forall r yes no, number (eval (bits S) (vote r yes no)) =
  if wins R S r then number (eval (bits S) yes) else number (eval (bits S) no).
Proof.
fix IH 1 => -[weights quota|rules|rules] yes no.
- by rewrite branchE apply_consE foppE addrC subr_ge0.
- by elim: rules => //= r rules later; rewrite IH later; case: (wins R S r).
by elim: rules => //= r rules later; rewrite IH later; case: (wins R S r).
Qed.

Lemma dearest_le S costs (s : seq 'I_n) a :
  (\big[Num.max/0]_(i <- s | i \in S) entry R costs i <= a) =
  (0 <= a) && all (fun i => (i \in S) ==> (entry R costs i <= a)) s.
Proof.
elim: s => [|i s IH]; rewrite ?big_nil ?andbT // big_cons /=.
by case: ifP; rewrite ?le_maxl IH // andbCA.
Qed.

Lemma airportE S costs : number (eval (bits S) (airport n costs)) = value R (Airport costs) S.
Proof.
rewrite /airport -val_enum_ord sort_map foldr_map /=; set le : rel _ := relpre _ _.
have leE (i j : 'I_n) : le i j = (entry R costs j <= entry R costs i) by rewrite !entryE -fleE.
have trans_le : transitive le by move=> j i k; rewrite !leE => /[swap]; apply: le_trans.
have total_le : total le by move=> i j; rewrite !leE le_total.
have := sort_sorted total_le (enum 'I_n); set order := sort _ _.
have top := dearest_le S costs.
have -> : \big[Num.max/0]_(i in S) entry R costs i =
    \big[Num.max/0]_(i <- order | i \in S) entry R costs i.
  have same : order =i index_enum _ by move=> i; rewrite mem_sort mem_enum mem_index_enum.
  apply/le_anti/andP; split; rewrite top; first by rewrite -(eq_all_r same) -top.
  by rewrite (eq_all_r same) -top.
elim: order => [_|i s IH down]; first by rewrite big_nil /= constantE f0E.
rewrite [foldr _ _ _]/= branchE IH ?(path_sorted down) // big_cons apply_consE foppE f1E.
have -> : \sum_(j in S) entry R (ncons i f0 [:: f1]) j = (i \in S)%:R.
  have unit (j : nat) : entry R (ncons i f0 [:: f1]) j = (j == i)%:R.
    by rewrite entryE; elim: (nat_of_ord i) j => [|k IHk] [|j] //=; rewrite ?IHk ?nth_nil ?f0E ?f1E.
  rewrite big_mkcond (bigD1 i) //= unit eqxx big1 ?addr0; first by case: ifP.
  by move=> j /negPf differ; rewrite unit val_eqE differ if_same.
rewrite addrC subr_ge0; case: (i \in S); rewrite ?ler10 // lexx /= constantE (fleE R) fun_if.
rewrite f0E -entryE; set rest := \big[_/_]_(_ <- _ | _) _.
have rest_ge : 0 <= rest by have := lexx rest; rewrite top => /andP [].
have rest_le a : 0 <= a -> entry R costs i <= a -> rest <= a.
  move=> a_ge i_le; rewrite top a_ge; apply: sub_all (order_path_min trans_le down) => j.
  by rewrite leE => j_le; rewrite (le_trans j_le) ?implybT.
case: leP => [pos|/ltW neg]; first by rewrite max_l // rest_le.
by rewrite max_r ?(le_trans neg) //; apply/le_anti; rewrite rest_ge rest_le.
Qed.

Lemma worthE g S : number (worth (model_of n g) (bits S)) = value R g S.
Proof.
case: g => [r|order values cost|claims estate|costs|distances|profits].
- by rewrite /= voteE /= !constantE f0E f1E.
- exact: tableE.
- rewrite [LHS]branchE /= constantE f0E apply_consE fsubE bitsT fsumE sum_complement.
  under eq_bigl do rewrite inE.
  by rewrite opprB addrA addrAC; case: leP.
- exact: airportE.
- exact: spanning_treesE.
exact: matchingsE.
Qed.

Lemma swap_bitsE (i j : 'I_n) S : swap_bits i j (bits S) = bits (swap i j S).
Proof.
apply: eq_bits => [|k]; first by rewrite !size_set_nth size_bits !(maxn_idPr _).
by rewrite nth_set_nth /= nth_set_nth /= !nth_bits in_swap !val_eqE; do 2 case: eqP => // _.
Qed.

Lemma alikeP g (i j : 'I_n) : alike n g (model_of n g) i j -> interchangeable (value R g) i j.
Proof.
have entries qs : same_entry qs i j -> entry R qs i = entry R qs j.
  by rewrite /same_entry (feqE R) !entryE => /eqP.
have sums qs S : same_entry qs i j ->
  \sum_(k in swap i j S) entry R qs k = \sum_(k in S) entry R qs k.
  by move=> /entries same; apply: sum_swap.
have listed h :
  all (fun bs => feq (worth (model_of n h) (swap_bits i j bs)) (worth (model_of n h) bs))
    (masks n) -> interchangeable (value R h) i j.
  by move=> /allP same S; have := same _ (bits_in S); rewrite (feqE R) swap_bitsE !worthE => /eqP.
case: g => [r|? ? ?|claims estate|costs|?|?]; try exact: listed; move=> same S.
- congr (if _ then _ else _); move: r same; fix IH 1 => -[weights quota|rules|rules] /=.
  + by move=> /sums ->.
  + by elim: rules => //= r rules later /andP [/IH -> /later ->].
  + by elim: rules => //= r rules later /andP [/IH -> /later ->].
- by rewrite /= !sum_complement sums.
have le T : value R (Airport costs) (swap i j T) <= value R (Airport costs) T.
  have := lexx (value R (Airport costs) T); rewrite dearest_le => /andP [pos /allP top].
  rewrite dearest_le pos; apply/allP => k _.
  rewrite inE -(@swap_fixed _ i j _ (entry R costs) k (entries _ same)).
  exact/top/mem_index_enum.
by apply/le_anti; rewrite le -{1}[S](swapK i j) le.
Qed.

End Meaning.
