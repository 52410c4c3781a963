! Fills `work`, and hands it over as `kernel` if all went well. An empty array has no address.
call job%check_allocation(allocation)
if (job%ok()) then
  if (all(job%last >= job%first)) call job%fill(c_loc(work), kind(work), parts)
end if
if (job%ok()) call move_alloc(work, kernel)
call job%finish(stat, errmsg)
