import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SCRIPTS = 200;
const PARTS = 8;

/** Writes a mod of about the base game's size into a folder, and gives its path. */
export function generateMod(folder: string): string {
  const root = join(folder, 'Bench.rte');
  mkdirSync(root);
  const presets = Array.from({ length: SCRIPTS }, (_, index) => {
    writeFileSync(join(root, `Drone${index}.lua`), script(index));
    return `\tAddActor = ACrab\n\t\tPresetName = Drone ${index}\n\t\tScriptPath = Bench.rte/Drone${index}.lua\n`;
  });
  writeFileSync(join(root, 'Index.ini'), `DataModule\n\tSupportedGameVersion = 6.2.2\n${presets.join('')}`);
  return root;
}

function script(index: number): string {
  const parts = Array.from({ length: PARTS }, (_, part) => part);
  const setUp = parts.map((part) => `\tself.clock${part} = Timer();\n\tself.range${part} = ${100 + index};\n`);
  const calls = parts.map((part) => `\tsteer${part}(self);\n`);
  // One part in forty has faults, which is about what real mods have.
  const helpers = parts.map((part) => helper(part, (index * PARTS + part) % 40 === 0));
  return `${helpers.join('')}function Create(self)\n${setUp.join('')}end\n\nfunction Update(self)\n${calls.join('')}end\n`;
}

function helper(part: number, hasFaults: boolean): string {
  const tests = [
    'actor.Team ~= self.Team',
    `SceneMan:ShortestDistance(self.Pos, actor.Pos, true).Largest < self.range${part}`,
  ];
  return `local function steer${part}(self)
	if self.clock${part}:IsPastSimMS(${200 + 10 * part}) then
		${hasFaults ? '-- never reset' : `self.clock${part}:Reset();`}
		for actor in MovableMan.Actors do
			if ${(hasFaults ? tests.toReversed() : tests).join(' and ')} then
				self.target${part} = actor;
			end
		end
	end
	local throttle = math.min(self.Health / self.MaxHealth, 1);
	if MovableMan:ValidMO(self.target${part}) and self.Status == Actor.STABLE then
		local way = SceneMan:ShortestDistance(self.Pos, self.target${part}.Pos, true);
		local wall = Vector();
		if SceneMan:CastStrengthRay(self.Pos, way, 10, wall, 4, rte.grassID, true) then
			self:AddAISceneWaypoint(wall);
		elseif way.Magnitude > self.Radius * 2 then
			self.Vel = self.Vel * 0.9 + way.Normalized * throttle;
		end
	end
	for count = 1, math.floor(throttle * 3) do
		local spark = CreateMOPixel("Spark Yellow 1", "Base.rte");
		spark.Pos = self.Pos + Vector(count, 0);
		spark.Vel = self.Vel * RangeRand(0.5, 1);
		MovableMan:AddParticle(spark);
	end
end

`;
}
