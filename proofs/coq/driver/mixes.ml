(* Hints for checker/Bounds.v: each unit vector as a mix of the last step's vectors, up to L. *)

let rec dot u w = match (u, w) with a :: u, b :: w -> Z.((a * b) + dot u w) | _ -> Z.zero

(* Gauss-Jordan elimination on the leading square. It is false if that is singular. *)
let eliminate rows =
  let size = Array.length rows in
  let rec from k =
    k = size
    ||
    match List.find_opt (fun r -> Q.sign rows.(r).(k) <> 0) (List.init (size - k) (( + ) k)) with
    | None -> false
    | Some r ->
      let pivot = Array.map (fun a -> Q.div a rows.(r).(k)) rows.(r) in
      rows.(r) <- rows.(k);
      let cleared row = Array.map2 (fun a p -> Q.(a - (row.(k) * p))) row pivot in
      Array.iteri (fun i row -> rows.(i) <- (if i = k then pivot else cleared row)) rows;
      from (k + 1)
  in
  from 0

(* The vectors balance, so the first is not needed, and any multiple of the weights may be added. *)
let find ~n complement vectors weights =
  let row k =
    List.map (dot k) (List.tl vectors) @
      List.init n (fun i -> Option.value (List.nth_opt k i) ~default:Z.zero)
    |> List.map Q.of_bigint |> Array.of_list
  in
  let rows = Array.of_list (List.map row complement) and weights = List.map Q.of_bigint weights in
  let mix i direction =
    let column = Array.length rows + Evidence.int_of_nat i in
    let signed =
      Q.zero :: List.map (fun row -> Q.(of_bigint direction * row.(column))) (Array.to_list rows)
    in
    let shift = List.fold_left2 (fun s a w -> Q.(max s (neg a / w))) Q.zero signed weights in
    let shares = List.map2 (fun a w -> Q.(a + (shift * w))) signed weights in
    let scale = List.fold_left (fun d (q : Q.t) -> Z.lcm d q.den) Z.one shares in
    (scale, List.map (fun (q : Q.t) -> Z.(q.num * (scale / q.den))) shares)
  in
  if eliminate rows then Some mix else None
