(* Hints: the order in which to search the players. An item is a label, then one coefficient a need,
   and the last need is the gain. *)

let distinct numbers = List.length (List.sort_uniq Z.compare numbers)
let last item = List.length item - 1

(* The need, other than the gain, whose coefficients vary most. *)
let main_need items =
  let variety j = distinct (List.map (fun item -> List.nth item (j + 1)) items) in
  let needs = List.init (last (List.hd items) - 1) Fun.id in
  List.fold_left (fun best j -> if variety j > variety best then j else best) 0 needs

(* Bounds are sharp once only an ocean is left: players whose gains are in proportion to their
   weights. So it comes last, and last of all those whose labels are in proportion too. *)
let majors_first items =
  let main = main_need items in
  let weight item = List.nth item (main + 1) in
  let proportional entry among =
    let rate item = Q.make (List.nth item entry) (weight item) in
    let rates =
      List.filter_map (fun i -> if Z.sign (weight i) = 0 then None else Some (rate i)) among
    in
    let sharing r = List.length (List.filter (Q.equal r) rates) in
    match List.find_opt (fun r -> 2 * sharing r > List.length among) rates with
    | Some common -> fun item -> Q.equal (rate item) common
    | None -> fun _ -> false
  in
  let in_ocean = proportional (last (List.hd items)) items in
  let steady = proportional 0 (List.filter in_ocean items) in
  let stage item = if not (in_ocean item) then 0 else if steady item then 2 else 1 in
  fun a b ->
    if stage a <> stage b then stage a < stage b else Verified.heavier (List.tl a) (List.tl b)
