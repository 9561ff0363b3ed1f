#pragma once

#include <string_view>

namespace headcount::detail {

/// The report's style sheet. Its colours stay distinct under the common kinds of colour blindness.
inline constexpr std::string_view style_sheet = R"css(
body { font: 15px/1.45 system-ui, sans-serif; color: #1d2430; background: #fff;
  max-width: 1120px; margin: 0 auto; padding: 20px 24px 40px; overflow-wrap: anywhere; }
h1 { font-size: 26px; margin: 0 0 6px; }
h2 { font-size: 24px; margin: 0 0 6px; }
section { margin-top: 40px; padding-top: 20px; border-top: 3px solid #1d2430; }
.part { font-size: 19px; margin: 28px 0 8px; }
h3 { font-size: 15px; margin: 0; }
p { margin: 6px 0; }
.lead { font-size: 20px; font-weight: 600; }
.warning { background: #fff4e0; border: 2px solid #c77c00; border-radius: 6px; padding: 8px 14px; }
.small, figcaption, .legend, dt { color: #55606f; font-size: 13px; }
dl { display: flex; flex-wrap: wrap; gap: 10px; margin: 14px 0; }
dl div { flex: 1 1 170px; background: #f3f5f8; border-radius: 6px; padding: 8px 14px; }
dd { margin: 0; font-size: 20px; font-weight: 600; }
.figures { display: grid; gap: 20px 32px;
  grid-template-columns: repeat(auto-fill, minmax(min(100%, 420px), 1fr)); }
figure { margin: 0; break-inside: avoid; }
.legend span { display: inline-block; margin-right: 14px; }
i { display: inline-block; width: 10px; height: 10px; border-radius: 2px; margin-right: 5px;
  background: currentColor; print-color-adjust: exact; }
svg { display: block; width: 100%; font-size: 12px; color: #55606f; }
text, .solid { fill: currentColor; }
.title { font-size: 13px; color: #1d2430; }
.mark { font-size: 13px; font-weight: 600; stroke: #fff; stroke-width: 4; paint-order: stroke; }
.line { fill: none; stroke: currentColor; stroke-width: 2; stroke-linejoin: round; }
.line.grid, .line.frame, .line.guide { stroke-width: 1; }
.line.guide { stroke-dasharray: 4 3; }
.line.need { stroke-width: 5; }
.grid { color: #e4e8ee; }
.frame { color: #8a94a3; }
.need { color: #c3cad4; }
.trigger, .hiring { color: #c77c00; }
.target, .salary { color: #0072b2; }
.staff, .curve { color: #1d2430; }
.shortage { color: #b5306b; }
.fixed, .dismissal { color: #007f5f; }
.line.down { stroke-dasharray: 7 4; }
.regime0 { color: #0072b2; }
.regime1 { color: #c77c00; }
.regime2 { color: #007f5f; }
.regime3 { color: #b5306b; }
.regime4 { color: #56b4e9; }
.regime5 { color: #1d2430; }
.wide { overflow-x: auto; margin-top: 12px; }
table { border-collapse: collapse; width: 100%; font-size: 14px; overflow-wrap: normal;
  font-variant-numeric: tabular-nums; }
th, td { padding: 4px 10px; text-align: right; border-bottom: 1px solid #e4e8ee; }
th { vertical-align: bottom; border-color: #8a94a3; }
.words { text-align: left; white-space: nowrap; }
.long { white-space: normal; min-width: 14em; }
)css";

}  // namespace headcount::detail
