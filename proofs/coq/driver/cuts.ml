(* Hints: the mixes of needs that give the fractional (Lagrangian) bounds.

   The last need of a system is its gain. Each other need is mixed with the gain alone, at the
   rates at which some item breaks even. *)

type t = {
  own : Z.t;  (* The multiplier of the need. *)
  gain : Z.t;  (* The multiplier of the gain. *)
  reach : Z.t;  (* The most that the items can give to this mix. *)
  supply : Z.t;  (* What the items that pay off just above this rate give to the need. *)
}

let sum f items = List.fold_left (fun s item -> Z.add s (f item)) Z.zero items

(* By rising rate, and so by rising supply. An item is its coefficient in the need, and its gain. *)
let of_items items =
  let rate (a, g) = if Z.sign a * Z.sign g < 0 then Some (Q.make (Z.neg g) a) else None in
  List.sort_uniq Q.compare (Q.zero :: List.filter_map rate items)
  |> List.map (fun (rate : Q.t) ->
      let worth (a, g) = Z.((rate.num * a) + (rate.den * g)) in
      let pays ((a, _) as item) =
        Z.sign (worth item) > 0 || (Z.sign (worth item) = 0 && Z.sign a > 0)
      in
      let paying = List.filter pays items in
      { own = rate.num; gain = rate.den; reach = sum worth paying; supply = sum fst paying })
  |> Array.of_list

(* The strongest cut is the first whose supply meets the need. *)
let best cuts need =
  let rec between low high =
    if low = high then cuts.(low)
    else
      let middle = (low + high) / 2 in
      if Z.geq cuts.(middle).supply need then between low middle else between (middle + 1) high
  in
  between 0 (Array.length cuts - 1)

let single size j = List.init size (fun k -> if k = j then Z.one else Z.zero)

let multipliers size j cut =
  List.init size (fun k -> if k = size - 1 then cut.gain else if k = j then cut.own else Z.zero)

(* A whole count may have this many times the states that one layer may. *)
let wide_layers = 40

(* For counting: every mix worth trying, unless the states are too many. *)
let prune ~max_states ~spent items states =
  let width = List.length states in
  spent := !spent + width;
  match states with
  | [] -> Some []
  | _ when width > max_states || !spent / wide_layers > max_states -> None
  | (needs, _) :: _ ->
    let size = List.length needs in
    let mixed j =
      List.map (fun item -> (List.nth item j, List.nth item (size - 1))) items
      |> of_items |> Array.to_list |> List.tl |> List.map (multipliers size j)
    in
    Some (List.init size (single size) @ List.concat (List.init (size - 1) mixed))
