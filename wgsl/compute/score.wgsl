// Scores one-to-one mappings from goals to places. A thread takes one prefix, and a workgroup keeps its best.

@group(0) @binding(0) var<uniform> run: Run;
@group(0) @binding(1) var<storage> goalWeights: array<i32>;
@group(0) @binding(2) var<storage> siteWeights: array<i32>;
@group(0) @binding(3) var<storage> penalties: array<i32>;
@group(0) @binding(4) var<storage> choices: array<i32>;
@group(0) @binding(5) var<storage, read_write> bests: array<Best>;

var<private> mapping: array<i32, MOST_GOALS>;
var<workgroup> found: array<Best, WORKGROUP_SIZE>;

fn isTaken(goal: i32, site: i32) -> bool {
  var taken = false;
  for (var earlier = 0; earlier < goal; earlier++) { taken |= mapping[earlier] == site; }
  return taken;
}

// Each digit of the prefix picks among the goal's choices that are still free. False where too few are.
fn decodePrefix(prefix: i32) -> bool {
  var rest = prefix;
  for (var goal = 0; goal < run.goalCount - 1; goal++) {
    let row = goal * (run.siteCount + 1);
    let radix = min(choices[row], run.siteCount - goal);
    var skip = rest % radix;
    rest /= radix;
    for (var i = 1; i <= choices[row] && skip >= 0; i++) {
      mapping[goal] = choices[row + i];
      skip -= i32(!isTaken(goal, mapping[goal]));
    }
    if (skip >= 0) { return false; }
  }
  return true;
}

// What a goal at a place adds to those before it, or -1 if it needs a leg that cannot be walked.
fn added(goal: i32, site: i32) -> i32 {
  var sum = penalties[goal * run.siteCount + site];
  for (var earlier = 0; earlier < goal; earlier++) {
    let other = mapping[earlier];
    let legs = vec2i(goalWeights[earlier * run.goalCount + goal], goalWeights[goal * run.goalCount + earlier]);
    let walks = vec2i(siteWeights[other * run.siteCount + site], siteWeights[site * run.siteCount + other]);
    if (other == site || any((legs > vec2i(0)) & (walks == vec2i(0)))) { return -1; }
    sum += dot(abs(legs - walks), vec2i(legs > vec2i(0)));
  }
  return sum;
}

fn bestOf(prefix: i32) -> Best {
  var best = Best(NO_SCORE, 0, 0);
  if (prefix >= run.end || !decodePrefix(prefix)) { return best; }
  let lastGoal = run.goalCount - 1;
  var sum = 0;
  for (var goal = 0; goal < lastGoal; goal++) {
    let more = added(goal, mapping[goal]);
    if (more < 0) { return best; }
    sum += more;
  }
  let row = lastGoal * (run.siteCount + 1);
  for (var i = 1; i <= choices[row]; i++) {
    let more = added(lastGoal, choices[row + i]);
    if (more >= 0 && sum + more < best.score) { best = Best(sum + more, prefix, choices[row + i]); }
  }
  return best;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn score(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) own: u32) {
  found[own] = bestOf(run.first + i32(id.x));
  // Neighbours meet first, so that of equal scores the earliest prefix wins.
  for (var span = 1u; span < WORKGROUP_SIZE; span *= 2) {
    workgroupBarrier();
    if (own % (2 * span) == 0 && found[own + span].score < found[own].score) { found[own] = found[own + span]; }
  }
  if (own == 0) { bests[id.x / WORKGROUP_SIZE] = found[0]; }
}
