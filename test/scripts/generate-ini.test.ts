import { expect, it } from 'vitest';
import { filesByFolder } from '../../scripts/api/file-table.js';
import { extractIni } from '../../scripts/api/ini-table.js';

const HEADER = `
class Goat : public Entity {
  float m_Weight;
  bool m_Horned[Sides::Count];
  std::unique_ptr<Bell> m_Bell;
  std::array<unsigned long, 2> m_Ages;
  Widget m_Widget;
};
class Bell { std::string m_Tone; };`;

const reader = (name: string, parent: string, body: string) => `
int ${name}::ReadProperty(const std::string_view& propName, Reader& reader) {
  StartPropertyList(return ${parent}::ReadProperty(propName, reader));
  ${body}
  EndPropertyList;
}`;

const source = (body: string) => `
ConcreteClassInfo(Goat, Entity, 0);
const std::string Bell::c_ClassName = "CowBell";
const Map Goat::c_MoodMap = {{"Calm", 0}, {"Very Wild", 1}};
${reader('DataModule', 'Serializable', '')}
${reader('Entity', 'Serializable', '')}
${reader('Bell', 'Serializable', 'MatchProperty("Tone", { reader >> m_Tone; });')}
${reader('Goat', 'Entity', body)}`;

it('reads the names and types out of ReadProperty', () => {
  const classes = extractIni(
    [HEADER],
    [
      source(`
        MatchForwards("Mass") MatchProperty("Weight", { reader >> m_Weight; });
        MatchProperty("Horned", { reader >> m_Horned[0]; });
        MatchProperty("Age", { reader >> m_Ages[1]; });
        // MatchProperty("Gone", { reader >> m_Weight; });
        MatchProperty("Ignored", {});
        MatchProperty("Legs", { int legs; reader >> legs; });
        MatchProperty("Bell", { reader >> *m_Bell; });
        MatchProperty("Tag", { m_Tag = std::stoi(reader.ReadPropValue()); });
        MatchProperty("Mood", { c_MoodMap.find(reader.ReadPropValue()); });
        MatchProperty("Kid", { m_Kids.push_back(dynamic_cast<Goat*>(g_PresetMan.ReadReflectedPreset(reader))); });
        MatchProperty("Sire", { m_Sire = dynamic_cast<const Goat*>(g_PresetMan.GetEntityPreset(reader)); RTEAssert(m_Sire, ""); });`),
    ],
  );
  expect(classes.get('Goat')).toEqual([
    'concrete',
    'extends Entity',
    'Mass: number',
    'Weight: number',
    'Horned: boolean',
    'Age: unsigned',
    'Legs: integer',
    'Bell: object CowBell',
    'Tag: leading-integer',
    'Mood: choice Calm|Very Wild|#',
    'Kid+: part Goat?',
    'Sire: preset Goat',
  ]);
  expect(classes.get('CowBell')).toEqual(['Tone: text']);
});

it('stops at a type that it cannot read', () => {
  const body = 'MatchProperty("Widget", { reader >> m_Widget; });';
  expect(() => extractIni([HEADER], [source(body)])).toThrow(/Cannot read Goat's .*m_Widget/);
});

it('gives frames that count up from 000 one line', () => {
  const paths = ['Walk000.png', 'Walk001.png', 'Walk003.png', 'Bang.flac', 'Größe.png'].map((name) => `A.rte/${name}`);
  expect(filesByFolder(paths)).toEqual(new Map([['A.rte', ['Bang.flac', 'Walk.png*2', 'Walk003.png']]]));
});
