#!/usr/bin/env bash
# Opens each kind of report in Chromium, on a wide and a narrow screen, and measures what is drawn.
source "$(dirname "$0")/common.sh"
headcount=$build_dir/bin/headcount
employers=$source_dir/proofs-tests/data/employers.jsonl
browser=$(command -v chromium || command -v chromium-browser || command -v google-chrome) ||
  fail "no Chromium is installed"

"$headcount" report examples/clinic.csv --output plain.html
"$headcount" report examples/clinic.csv --repeat-from 1 --lead-time 5 --output repeating.html
"$headcount" report "$employers" --output teams.html
for name in ward warehouse contact-centre tight-market; do
  "$headcount" report "$employers" --select "$name" --output "$name.html"
done

# A frame is a screen of its own, and can be narrower than Chromium's least window.
{
  for page in *.html; do
    for width in 1280 360; do
      echo "<iframe src='$page' width='$width' height='700' style='border: 0'></iframe>"
    done
  done
  cat <<'HTML'
<pre></pre>
<script>
function faults(frame) {
  const page = frame.contentDocument, root = page.documentElement, found = [];
  const all = selector => [...page.querySelectorAll(selector)];
  const box = element => element.getBoundingClientRect();
  if (root.scrollWidth > root.clientWidth) found.push("the page scrolls sideways");
  if (box(page.querySelector(".lead, table")).top > 200) found.push("the decision is not at the top");
  if (all("svg").length < 4) found.push("charts are missing");
  for (const chart of all("svg")) {
    const edge = box(chart), name = chart.getAttribute("aria-label");
    if (edge.width < 280) found.push(`${name} is too small`);
    const texts = [...chart.querySelectorAll("text")].map(box);
    if (texts.some(t => t.left < edge.left - 1 || t.right > edge.right + 1 || t.bottom > edge.bottom + 1))
      found.push(`${name} has text that is cut off`);
    const ticks = [...chart.querySelectorAll("text.tick")].map(box);
    const overlap = (a, b) => Math.min(a.right, b.right) > Math.max(a.left, b.left) + 1 &&
                              Math.min(a.bottom, b.bottom) > Math.max(a.top, b.top) + 1;
    if (ticks.some((a, i) => ticks.slice(i + 1).some(b => overlap(a, b))))
      found.push(`${name} has labels that overlap`);
  }
  if (frame.width > 1000 && all(".wide").some(each => each.scrollWidth > each.clientWidth))
    found.push("a table does not fit");
  if (all("td").some(cell => box(cell).height > 220)) found.push("a cell is squeezed");
  return found.map(fault => `${frame.getAttribute("src")} at ${frame.width}: ${fault}`);
}
onload = () => {
  const frames = [...document.querySelectorAll("iframe")], found = frames.flatMap(faults);
  document.querySelector("pre").textContent = `${frames.length} screens, ${found.length} faults\n${found.join("\n")}`;
};
</script>
HTML
} >screens.htm

# The sandbox cannot run as root, and no host name resolves.
dom=$("$browser" --headless --no-sandbox --disable-gpu --disable-background-networking \
  --host-resolver-rules='MAP * ~NOTFOUND' --allow-file-access-from-files \
  --user-data-dir="$folder/profile" --dump-dom "file://$folder/screens.htm" 2>browser.log) ||
  fail "Chromium failed: $(<browser.log)"
verdict=${dom#*<pre>}
verdict=${verdict%%</pre>*}
[[ $verdict == "14 screens, 0 faults"* ]] || fail "$verdict"
echo "$verdict"
