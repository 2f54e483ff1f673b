(* Hints: a memoised branch and bound, written down as a proof for checker/Search.v. *)

module V = Verified

exception Counterexample
exception Too_many_states

module Needs = Hashtbl.Make (struct
    type t = Z.t array

    let equal = Array.for_all2 Z.equal
    let hash = Array.fold_left (fun h z -> (31 * h) + Z.hash z) 0
  end)

(* A reason holds for every need of gain from [from] up, and if [dead] for every mark. *)
type proved = { reason : V.reason; from : Z.t; dead : bool }

(* What the items from some depth on can do for one need. *)
type column = {
  least : Z.t;
  most : Z.t;
  met : Z.t;  (* Stands for any need up to [least]. It is below all that can arise. *)
  divisor : Z.t;
  slope : Q.t option;  (* The labels over the coefficients, if that is one number. *)
  cuts : Cuts.t array Lazy.t;
}

type layer = {
  columns : column array;
  flat : bool;
  known : (Z.t * proved) list Needs.t;  (* With their marks, by all the needs but the gain. *)
  mutable lemmas : V.lemma list;
  mutable count : int;
}

let slope labels coefficients =
  let pairs = List.combine labels coefficients in
  match List.find_opt (fun (_, a) -> Z.sign a <> 0) pairs with
  | Some (r0, a0)
    when Z.sign r0 <> 0 && List.for_all (fun (r, a) -> Z.(equal (r * a0) (r0 * a))) pairs ->
    Some (Q.make r0 a0)
  | _ -> None

let layer items needs depth =
  let rest = List.filteri (fun i _ -> i >= depth) items in
  let entries j items = List.map (fun item -> item.(j)) items in
  let column j need =
    let own = entries (j + 1) rest in
    let swing = Cuts.sum Z.abs (entries (j + 1) items) in
    { least = Cuts.sum (Z.min Z.zero) own;
      most = Cuts.sum (Z.max Z.zero) own;
      met = Z.(Cuts.sum abs own - swing - swing - abs need);
      divisor = List.fold_left Z.gcd Z.zero own;
      slope = slope (entries 0 rest) own;
      cuts = lazy (Cuts.of_items (List.combine own (entries (Array.length needs) rest))) }
  in
  { columns = Array.mapi column needs;
    flat = List.for_all (fun r -> Z.sign r = 0) (entries 0 rest);
    known = Needs.create 16; lemmas = []; count = 0 }

let shelf layer =
  let lemmas = Array.of_list (List.rev layer.lemmas) in
  let rec between low high =
    if low = high then V.Bare
    else
      let middle = (low + high) / 2 in
      V.Shelf (between low middle, Z.of_int middle, lemmas.(middle), between (middle + 1) high)
  in
  between 0 layer.count

let rec first_of size attempt =
  if size = 0 then None
  else match first_of (size - 1) attempt with None -> attempt (size - 1) | found -> found

let replace needs j need = Array.mapi (fun k old -> if k = j then need else old) needs

(* For the last [late] items, the sorted sums that those from each depth on can give to need j. *)
let late_sums item j ~late =
  let n = Array.length item in
  let sums = Array.make (n + 1) [| Z.zero |] in
  for depth = n - 1 downto 0 do
    sums.(depth) <-
      (if n - depth > late then [||]
       else
         let rest = Array.to_list sums.(depth + 1) in
         Array.of_list
           (List.sort_uniq Z.compare (rest @ List.map (Z.add item.(depth).(j + 1)) rest)))
  done;
  sums

(* The least need that the same sums meet. *)
let lowered sums need =
  let rec below low high =
    if low = high then low
    else
      let middle = (low + high) / 2 in
      if Z.lt sums.(middle) need then below (middle + 1) high else below low middle
  in
  match below 0 (Array.length sums) with 0 -> need | k -> Z.succ sums.(k - 1)

let attempt ~max_states ~late items needs =
  let main = Order.main_need items in
  let items = List.map Array.of_list items and needs = Array.of_list needs in
  let item = Array.of_list items and size = Array.length needs in
  let gain = size - 1 and states = ref 0 in
  let layers = Array.init (Array.length item + 1) (fun depth -> lazy (layer items needs depth)) in
  let sums = late_sums item main ~late:(if main = gain then 0 else late) in
  let singles = Array.init size (fun j -> V.Cut (Cuts.single size j)) in
  let cut { columns; _ } needs j =
    let column = columns.(j) in
    if Z.gt needs.(j) column.most then
      let from = if j = gain then Z.succ column.most else columns.(gain).met in
      Some { reason = singles.(j); from; dead = true }
    else if j = gain || Z.leq needs.(j) column.least then None
    else
      let cut = Cuts.best (Lazy.force column.cuts) needs.(j) in
      let from = Z.(succ (fdiv (cut.reach - (cut.own * needs.(j))) cut.gain)) in
      if Z.lt needs.(gain) from then None
      else Some { reason = V.Cut (Cuts.multipliers size j cut); from; dead = true }
  in
  let rec solve depth needs mark =
    let layer = Lazy.force layers.(depth) in
    let at_issue j = Z.gt needs.(j) layer.columns.(j).least in
    let round j =
      let g = layer.columns.(j).divisor in
      if Z.leq g Z.one || (not (at_issue j)) || Z.divisible needs.(j) g then None
      else
        let p = solve depth (replace needs j Z.(g * cdiv needs.(j) g)) mark in
        let from = if j = gain then Z.min p.from needs.(j) else p.from in
        Some { p with reason = V.Round (Evidence.nat j, g, p.reason); from }
    in
    let exact j =
      match layer.columns.(j).slope with
      | Some { num; den } when Z.geq needs.(j) layer.columns.(j).least
                            && Z.(equal (den * mark) (num * needs.(j))) ->
        let p = solve depth (replace needs j (Z.succ needs.(j))) mark in
        let from = if j = gain then needs.(j) else p.from in
        Some { reason = V.Exact (Evidence.nat j, den, num, p.reason); from; dead = false }
      | _ -> None
    in
    match List.find_map (first_of size) [ cut layer needs; round; exact ] with
    | Some proved -> proved
    | None when layer.flat && Z.sign mark = 0 ->
      { reason = V.Flat; from = layer.columns.(gain).met; dead = false }
    | None when depth = Array.length item -> raise Counterexample
    | None ->
      let weakest j need =
        if not (at_issue j) then layer.columns.(j).met
        else if j = main then lowered sums.(depth) need
        else need
      in
      let needs = Array.mapi weakest needs in
      let key = Array.sub needs 0 gain in
      let known = Option.value (Needs.find_opt layer.known key) ~default:[] in
      let serves (m, p) = Z.leq p.from needs.(gain) && (p.dead || Z.equal m mark) in
      match List.find_opt serves known with
      | Some (_, proved) -> proved
      | None ->
        let proved = split depth layer needs mark in
        Needs.replace layer.known key ((mark, proved) :: known);
        proved
  and split depth layer needs mark =
    incr states;
    if !states > max_states then raise Too_many_states;
    let own = item.(depth) in
    let absent = solve (depth + 1) needs mark in
    let present =
      solve (depth + 1) (Array.mapi (fun j t -> Z.sub t own.(j + 1)) needs) (Z.sub mark own.(0))
    in
    let from = Z.max absent.from (Z.add present.from own.(size)) in
    let dead = absent.dead && present.dead in
    layer.lemmas <-
      { lemma_needs = Array.to_list (replace needs gain from);
        lemma_mark = (if dead then None else Some mark);
        lemma_reason = V.Split (absent.reason, present.reason) }
      :: layer.lemmas;
    layer.count <- layer.count + 1;
    { reason = V.Known (Z.of_int (layer.count - 1)); from; dead }
  in
  match solve 0 needs Z.zero with
  | exception Counterexample -> None
  | { reason; _ } ->
    let visited = List.filter Lazy.is_val (Array.to_list layers) in
    Some (reason, List.map (fun layer -> shelf (Lazy.force layer)) visited)

(* Where bounds alone do not end it soon, meet in the middle: late needs with the same future share
   a lemma, though that blunts their bounds. *)
let find ~max_states items needs =
  let late = min (List.length items / 2) (Z.numbits (Z.of_int (max_states / 16))) in
  try attempt ~max_states:(max_states / 20) ~late:0 items needs
  with Too_many_states -> (
      try attempt ~max_states ~late items needs
      with Too_many_states ->
        Refusal.not_covered "the search needs more than %d states; --max-states raises that"
          max_states)
