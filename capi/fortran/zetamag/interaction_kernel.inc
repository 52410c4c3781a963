! The body of zm_interaction_kernel for any type of array.
integer, intent(in) :: cells(3)
real(c_double), intent(in) :: spacing(3), nu
logical, intent(in) :: periodic(3)
real(c_double), intent(in), optional :: source_size(3), target_size(3), shift(3)
integer, intent(in), optional :: m(3), form
type(zm_options), intent(in), optional :: options
integer, intent(out), optional :: stat
character(len=*), intent(inout), optional :: errmsg
type(kernel_job) :: job
integer :: allocation

job = interaction_job(cells, spacing, periodic, nu, source_size, target_size, shift, m, form, options)
associate (first => job%first, last => job%last)
  allocate (work(first(1):last(1), first(2):last(2), first(3):last(3)), stat=allocation)
end associate
include "zetamag/fill_kernel.inc"
