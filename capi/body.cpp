#include "body.hpp"

using zetamag::Body;
using zetamag::capi::non_null;

namespace {

template <class Factory>
int32_t create(zetamag_body** body, const Factory& factory) {
  return zetamag::capi::guarded([&] {
    non_null("body", body);
    *body = new zetamag_body{factory()};
  });
}

}  // namespace

int32_t zetamag_body_point(int32_t d, zetamag_body** body) {
  return create(body, [&] { return Body::point(d); });
}

int32_t zetamag_body_cuboid(int32_t d, const double* edges, zetamag_body** body) {
  return create(body, [&] {
    zetamag::require_count("d", d, 1, zetamag::max_dimension);
    return Body::cuboid({non_null("edges", edges), static_cast<std::size_t>(d)});
  });
}

int32_t zetamag_body_ball(int32_t d, double radius, zetamag_body** body) {
  return create(body, [&] { return Body::ball(d, radius); });
}

int32_t zetamag_body_cylinder(int32_t d, int32_t axis, double radius, double height, zetamag_body** body) {
  return create(body, [&] { return Body::cylinder(d, axis, radius, height); });
}

int32_t zetamag_body_moments(int32_t d, double radius, int32_t order, const double* moments, int64_t length,
                             zetamag_body** body) {
  return create(body, [&] {
    if (length < 1) {
      zetamag::fail(zetamag::Status::wrong_length, "length is ", length,
                    "; it must be the number of moments");
    }
    return Body::from_moments(d, radius, order,
                              {non_null("moments", moments), static_cast<std::size_t>(length)});
  });
}

void zetamag_body_destroy(zetamag_body* body) { delete body; }
