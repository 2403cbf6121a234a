import { lines } from './layout.js';

/** Lines for the top of the file, for Create, and for the start and the end of Update. */
export interface Declaration {
  top?: string;
  create?: string;
  start?: string;
  finish?: string;
}

const GAP = 'SceneMan:ShortestDistance(self.Pos, point, true).Magnitude';

const helper = (header: string, ...body: string[]) => ({ top: lines(header, ...body, 'end') });

/** Whatever a script may change is also printed, as a fix may skip an effect that nothing reads. */
const watched = (field: string, value: string) => ({ create: `${field} = ${value}`, finish: `print(${field})` });

const pickTarget = (field: string) =>
  lines('for actor in MovableMan.Actors do', 'if actor.ClassName == "ACrab" then', `${field} = actor`, 'end', 'end');

/**
 * What templates may name. A script gets only the entries that it mentions, so that one trap does not put every
 * fix in the file out of reach. An entry stands after those that it mentions.
 */
const DECLARATIONS: Record<string, Declaration> = {
  'self.ticks': { create: 'self.ticks = 0', start: 'self.ticks = self.ticks + 1' },
  'self.range': { create: 'self.range = 70' },
  'self.goal': { create: 'self.goal = Vector(170, 90)' },
  'self.armed': { create: 'self.armed = false', start: 'self.armed = not self.armed' },
  'self.clock': { create: 'self.clock = Timer()' },
  'self.lap': { create: 'self.lap = Timer()', finish: 'print(self.lap.ElapsedSimTimeMS)' },
  'self.count': watched('self.count', '0'),
  'self.hit': watched('self.hit', 'Vector()'),
  'self.aim': watched('self.aim', 'Vector(150, 80)'),
  'self.kept': watched('self.kept', 'Vector(1, 1)'),
  'self.anchor': { create: 'self.anchor = self.Pos' },

  // Each of these is nil, false, of another type or deleted on some frames.
  'self.target': { create: pickTarget('self.target') },
  'self.rare': { create: lines('if self.Team == 3 then', 'self.rare = 2', 'end') },
  'self.other': { create: lines('if self.Team == 3 then', 'self.other = 2', 'else', 'self.spare = 2', 'end') },
  'self.looped': { create: lines('for actor in MovableMan.AddedActors do', 'self.looped = 2', 'end') },
  'self.copied': { create: 'self.copied = self.missing' },
  'self.stale': { create: lines('self.stale = self.fresh', 'self.fresh = 2') },
  'self.fuse': { create: 'self.fuse = 5', finish: lines('if self.Age > 40 then', 'self.fuse = nil', 'end') },
  'self.label': { create: 'self.label = 5', finish: lines('if self.Age > 40 then', 'self.label = "done"', 'end') },
  'self.late': { finish: 'self.late = 5' },
  'self.ammo': {
    top: lines('local function disarm(owner)', 'owner.ammo = nil', 'end'),
    create: 'self.ammo = 5',
    finish: lines('if self.Age > 40 then', 'disarm(self)', 'end'),
  },
  'self.keyed': { create: 'self.keyed = 5', finish: lines('local key = "keyed"', 'self[key] = nil') },
  'self.wiped': {
    top: lines('local function wipe(owner, key)', 'owner[key] = nil', 'end'),
    create: 'self.wiped = 5',
    finish: 'wipe(self, "wiped")',
  },
  'Tuning.limit': {
    top: lines(
      'local Tuning = { limit = 5 }',
      'local function empty(list)',
      'for key in pairs(list) do list[key] = nil end',
      'end',
    ),
    finish: 'empty(Tuning)',
  },
  'Settings.late': { top: 'local Settings = {}', finish: 'Settings.late = 5' },
  'self.spot': { start: 'self.spot = self.ticks % 2 == 0 and Vector(140, 70) or nil' },
  'self.maybe': { start: 'self.maybe = ({ 4, false })[self.ticks % 3]' },
  'self.flag': { create: 'self.flag = false', finish: lines('if self.Age > 40 then', 'self.flag = 7', 'end') },
  'self.loaded': {
    start: lines('self.loaded = self.ticks % 2 == 0', 'self.shell = self.loaded and { size = self.ticks } or nil'),
  },
  lastSeen: { top: 'local lastSeen = 3', finish: 'lastSeen = nil' },
  'self.skipped': { create: lines('if self.Team ~= 3 then', 'return', 'end', 'self.skipped = 2') },

  RANGE: { top: 'local RANGE = 70' },
  shots: { top: 'local shots = 0', finish: 'print(shots)' },
  Alarms: { top: 'Alarms = 0', finish: 'print(Alarms)' },
  beacon: { top: 'local beacon = Vector(120, 60)', finish: 'print(beacon)' },
  Lib: { top: 'local Lib = {}' },
  measure: { top: 'local measure = SceneMan.ShortestDistance' },

  // Code that the linter cannot see, and ways to a field that do not spell its name.
  Unseen: {
    top: `local Unseen = loadstring("return { show = function(o) print(o.dot) end, spoil = function(o) o.gauge = nil end, GetTeam = function() print(1) return 1 end }")()`,
  },
  Proxy: {
    top: `local Proxy = loadstring("return setmetatable({}, { __index = function() print(2) return 1 end })")()`,
  },
  'self.dot': { create: 'self.dot = Vector()' },
  'self.gauge': { create: 'self.gauge = 5', finish: 'Unseen.spoil(self)' },
  'self.crew': {
    create: lines('self.crew = {}', 'for actor in MovableMan.Actors do', 'table.insert(self.crew, actor)', 'end'),
  },
  'self.mixed': {
    create: lines(
      'self.mixed = {}',
      'for actor in MovableMan.Actors do',
      'table.insert(self.mixed, actor:GetRootParent())',
      'end',
    ),
  },
  byKey: helper('local function byKey(owner, key)', 'return owner[key]'),
  'math.ceil': { top: lines('math.ceil = function(number)', 'print("rounded")', 'return number', 'end') },
  wick: { top: 'local wick = 0' },

  isNear: helper('local function isNear(self, point)', `return ${GAP} < 70`),
  'Lib.isFar': helper('function Lib.isFar(self, point)', `return ${GAP} > 50`),
  canSee: helper('function canSee(self, point)', 'return SceneMan:CastStrengthSumRay(self.Pos, point, 2, 0) < 10'),
  isInReach: helper('local function isInReach(self, point)', 'return isNear(self, point) and canSee(self, point)'),
  isLiveAndNear: helper(
    'local function isLiveAndNear(self, mo)',
    'return MovableMan:ValidMO(mo) and isNear(self, mo.Pos)',
  ),
  isEven: helper('local function isEven(number)', 'return number % 2 == 0'),
  isOver: helper('local function isOver(number, limit)', 'if not limit then return false end', 'return number > limit'),
  isFoe: helper('local function isFoe(mo)', 'local team = mo.Team', 'return team == 1'),
  halfOfEven: helper('local function halfOfEven(number)', 'if number % 2 == 0 then return number / 2 end'),
  twoValues: helper('local function twoValues()', 'return 1, 2'),
  noValue: helper('local function noValue()'),

  countNear: helper('local function countNear(self, point)', 'self.count = self.count + 1', `return ${GAP} < 70`),
  shootNear: helper('local function shootNear(self, point)', 'shots = shots + 1', `return ${GAP} < 70`),
  alarmNear: helper('function alarmNear(self, point)', 'Alarms = Alarms + 1', `return ${GAP} < 70`),
  relayNear: helper('local function relayNear(self, point)', 'return countNear(self, point)'),
  lapNear: helper('local function lapNear(self, point)', 'self.lap:Reset()', `return ${GAP} < 70`),
  logNear: helper('local function logNear(self, point)', 'print("looked")', `return ${GAP} < 70`),
  luckyNear: helper('local function luckyNear(self, point)', `return ${GAP} < math.random(40, 110)`),
  tally: helper('local function tally(self)', 'self.count = self.count + 1', 'return self.count % 2 == 0'),
  shoot: helper('local function shoot()', 'shots = shots + 1', 'return shots % 3'),
  nudge: helper('local function nudge(mo)', 'mo.Pos = mo.Pos + Vector(0, -3)', 'return true'),
  'Lib.shove': helper('function Lib.shove(mo)', 'nudge(mo)'),
  stretch: helper('local function stretch(vector)', 'vector.X = vector.X + 9', 'return true'),
  moveBeacon: helper('local function moveBeacon()', 'beacon = beacon + Vector(7, 0)'),
  keep: helper('local function keep(self, vector)', 'self.kept = vector'),
  same: helper('local function same(value)', 'return value'),
  pause: helper('local function pause()', 'coroutine.yield()'),
  hitX: helper('local function hitX()', 'return SceneMan:GetLastRayHitPos().X'),
  probe: helper(
    'local function probe(self, out)',
    'return SceneMan:CastStrengthRay(self.Pos, Vector(60, 0), 10, out, 0, 0, true)',
  ),
};

const ENTRIES = Object.entries(DECLARATIONS).map(([name, declaration]) => ({
  mention: new RegExp(`\\b${name.replace('.', '\\.')}\\b`),
  declaration,
}));

/** The declarations that `code` needs, and those that they need in turn. */
export function declarationsFor(code: string): Declaration[] {
  const needed: Declaration[] = [];
  for (const { mention, declaration } of ENTRIES.toReversed()) {
    if (!mention.test(code)) continue;
    needed.unshift(declaration);
    code += `\n${lines(...Object.values(declaration))}`;
  }
  return needed;
}
