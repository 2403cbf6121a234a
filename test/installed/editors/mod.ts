export const MOD = {
  'M.rte/Index.ini': `DataModule
\tSupportedGameVersion = 6.2.2
\tAddEffect = MOPixel
\t\tPresetName = Spark
\t\tScriptPath = M.rte/Mine.lua
\t\tScriptPath = M.rte/Gone.lua
`,
  'M.rte/Mine.lua': `function Update(self)
\tfor actor in MovableMan.Actors do
\t\tif SceneMan:ShortestDistance(self.Pos, actor.Pos, true).Magnitude < 40 and actor.Team ~= self.Team then
\t\t\tMovableMan:AddParticle(CreateMOPixel("Spark", "M.rte"))
\t\tend
\tend
end
`,
  'Loose.lua': 'if x',
};

/** What the safe fix of `condition-order` leaves. */
export const FIXED = 'if actor.Team ~= self.Team and';
