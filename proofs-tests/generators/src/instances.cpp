#include <headcount/generators.hpp>

#include "dice.hpp"

namespace headcount::gen {

rc::Gen<Instance> instances(InstanceOptions options) {
  detail::check_options(options);
  return generator<Instance>(
      [=](Dice& dice) { return detail::draw_instance(options, dice); },
      [=](const Instance& instance) { return simpler_instances(instance, options); });
}

rc::Gen<Number> probabilities() {
  return rc::gen::map(generator<Rational>([](Dice& dice) { return dice.probability(); }, &plainer),
                      &to_number);
}

}  // namespace headcount::gen
