/* Extracted list functions are not tail-recursive, and a list may hold millions of entries. */

#include <caml/mlvalues.h>
#include <sys/resource.h>

value raise_stack_limit(value unit) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_STACK, &limit) == 0) {
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_STACK, &limit);
  }
  return unit;
}
