import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { extractApi } from '../../scripts/api/api-table.js';
import { generate } from '../../scripts/api/generate.js';

const HEADER = `
#pragma once
#define g_BarnMan BarnMan::Instance()
#define Named const std::string& GetName() const { return m_Name; }
#define ScriptFunctionNames(...) virtual Names GetSupported() const { return {__VA_ARGS__}; }
namespace Farm {
  typedef int TagID;
  class Spot {
  public:
    float m_X = 0.0F; // Comments may hold ; and {
    Spot& Scale(const float factor = 1.0F) { m_X *= factor; return *this; }
    bool operator==(const Spot& other) const;
  };
  class Animal {
  public:
    ScriptFunctionNames("Create", "OnFed");
    Named
    enum class Mood { Calm, Wild };
    /* virtual int GetSpot(); */
    const Spot& GetSpot() const { if (true) { return m_Spot; } }
    void SetSpot(const Spot& spot);
    Mood GetMood() const;
    void Feed(TagID tag, const char* food = "hay, oats", Spot offset = Spot(0, 0));
    void Feed();
  };
  class Goat : public Animal {
  public:
    Animal* GetKid() const;
    void Paint(Brush* brush);
  };
  class BarnMan {
  public:
    Animal* Nearest(const Spot& from, Spot& distance);
    void Swap(Animal* old, Animal* fresh);
  private:
    std::deque<Animal*> m_Animals;
    std::list<Spot> m_Stalls{};
  };
  struct Adapters {
#define DeclareCreate(TYPE) \\
    static TYPE* Create##TYPE(std::string name)
    DeclareCreate(Goat);
    static std::vector<Goat*>* Herd(const BarnMan& self, const luabind::object& filter);
  };
  float Mix(float a, float b);
}`;

const BINDINGS = `
#define Concrete(TYPE) luabind::def((std::string("Create") + std::string(#TYPE)).c_str(), \\
  &Adapters::Create##TYPE, luabind::adopt(luabind::result)), Bindings::Register##TYPE##LuaBindings()
luabind::scope Bindings::RegisterGoatLuaBindings() {
  return luabind::class_<Goat, Animal>("Goat")
    .property("Kid", &Goat::GetKid)
    .property("Name", &Goat::GetName)
    //.def("Gone", &Goat::Gone)
    .def("Paint", &Goat::Paint);
}
luabind::scope Bindings::RegisterUnusedLuaBindings() { return luabind::class_<Unused>("Unused"); }
void State::Initialize() {
  luabind::module(m_State)[
    luabind::class_<State>("LuaManager").def("Roll", (int(State::*)(int, int)) & State::Roll),
    luabind::class_<Spot>("Spot")
      .def(luabind::constructor<>())
      .def(luabind::constructor<float, const Spot&>())
      .def(luabind::self == luabind::other<const Spot&>())
      .def_readwrite("X", &Spot::m_X)
      .def("Scale", &Spot::Scale),
    luabind::class_<Animal>("Animal")
      .property("Spot", &Animal::GetSpot, &Animal::SetSpot)
      .def("GetMood", &Animal::GetMood)
      .def("Feed", (void(Animal::*)()) & Animal::Feed)
      .def("Feed", (void(Animal::*)(TagID tag, const char*, Spot)) & Animal::Feed)
      .enum_("Mood")[luabind::value("CALM", static_cast<int>(Mood::Calm)), luabind::value("WILD", 1)],
    Concrete(Goat),
    luabind::class_<BarnMan>("BarnManager")
      .def_readwrite("Animals", &BarnMan::m_Animals, luabind::return_stl_iterator)
      .def_readonly("Stalls", &BarnMan::m_Stalls, luabind::return_stl_iterator)
      .def("Nearest", &BarnMan::Nearest)
      .def("Swap", &BarnMan::Swap, luabind::adopt(_3))
      .def("Herd", &Adapters::Herd, luabind::adopt(luabind::result) + luabind::return_stl_iterator),
    luabind::def("Blend", &Mix)];
  luabind::globals(m_State)["BarnMan"] = &g_BarnMan;
  luabind::globals(m_State)["LuaMan"] = this;
  luaL_dostring(m_State,
    "print = function(text) end\\n" // Stays Lua's.
    "Roll = function(low, high) return LuaMan:Roll(low, high); end;\\n"
    "_Plumbing = function() end");
}`;

describe('extractApi', () => {
  const api = extractApi([HEADER], [BINDINGS]);

  it('lists only the classes that are registered', () => {
    expect([...api.classes.keys()]).toEqual(['LuaManager', 'Spot', 'Animal', 'Goat', 'BarnManager']);
  });

  it('reads constructors, fields and methods, and drops operators and default values', () => {
    expect(api.classes.get('Spot')).toEqual([
      'new()',
      'new(number, const Spot&)',
      'X: number writable',
      'Scale(number): Spot&',
    ]);
  });

  it('reads overloads from their casts, and takes enums and aliases for numbers', () => {
    expect(api.classes.get('Animal')).toEqual([
      'Spot: const Spot& writable',
      'GetMood() const: number',
      'Feed()',
      'Feed(number, string, Spot)',
      'CALM',
      'WILD',
    ]);
  });

  it('finds a getter that a macro declares on the parent, and names the types that Lua cannot see', () => {
    expect(api.classes.get('Goat')).toEqual(['extends Animal', 'Kid: Animal&?', 'Name: string', 'Paint(any)']);
    expect(api.unbound).toEqual(['Brush']);
  });

  it('applies policies and drops the receiver of an adapter', () => {
    expect(api.classes.get('BarnManager')).toEqual([
      'Animals: Animal&...',
      'Stalls: Spot...',
      'Nearest(const Spot&, Spot&): Animal&?',
      'Swap(Animal&?, adopted Animal&?)',
      'Herd(any) const: Goat&...',
    ]);
  });

  it('lists the globals, those defined in Lua too', () => {
    expect(api.globals).toEqual([
      'class(string): any',
      'BarnMan: BarnManager',
      'LuaMan: LuaManager',
      'CreateGoat(string): adopted Goat&?',
      'Blend(number, number): number',
      'scripted Roll(number, number): number',
    ]);
  });

  it('lists the callbacks', () => {
    expect([...api.callbacks]).toEqual([['Animal', ['Create', 'OnFed']]]);
  });

  it('gives the same result for files with CRLF and a byte order mark', () => {
    const saved = (text) => `\uFEFF${text.trim().replaceAll('\n', '\r\n')}`;
    expect(extractApi([saved(HEADER)], [saved(BINDINGS)])).toEqual(api);
  });

  it('stops rather than guess', () => {
    expect(() => extractApi([HEADER], [BINDINGS.replace('Goat::Paint', 'Goat::Dye')])).toThrow(
      'No header declares &Goat::Dye',
    );
    expect(() => extractApi([HEADER, 'class Goat : Animal { int Paint(); };'], [BINDINGS])).toThrow(
      'The headers disagree about &Goat::Paint',
    );
    expect(() => extractApi([HEADER], [''])).toThrow('no luabind module');
  });
});

describe('generate', () => {
  const CHECKOUT = {
    'Source/Farm.h': HEADER,
    'Source/Managers/LuaMan.cpp': BINDINGS,
    'Source/Managers/PresetMan.cpp': 'const Names PresetMan::c_OfficialModules = {"Base.rte", "Arid.rte"};',
    'Source/Menu.cpp': 'a->Create("Base.rte/Duel.lua", "Duel"); RunScriptString("Winner = ToGoat(it);");',
    'Data/Base.rte/Index.ini':
      'DataModule\n\tAddActivity = GAScripted\n\t\tScriptPath = Base.rte/Race.lua\n\t\tLuaClassName = Race\n',
    'Data/Base.rte/Race.lua': 'require("AI/Graze")\nfunction Race:StartActivity() laps = 0 end',
    'Data/Base.rte/Duel.lua': '',
    'Data/Base.rte/Broken.lua': 'if x = 1 then end',
    'Data/Base.rte/AI/Graze.lua': 'local hidden\nhidden = 1\nrte.Grass = 2\nfunction Graze() _G["herd"] = {} end',
  };

  function checkout(files) {
    const root = mkdtempSync(join(tmpdir(), 'rtelint-'));
    onTestFinished(() => rmSync(root, { recursive: true }));
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
    return [join(root, 'Source'), join(root, 'Data')];
  }

  it("writes what the base game's scripts define and load", () => {
    const { files, summary } = generate(...checkout(CHECKOUT), false);
    expect(files.get('current-api.ts')).toContain('\n  Winner: Goat`');
    expect(files.get('current-scripts.ts').split('\n').slice(2)).toEqual([
      'export const MODULES = `',
      '  Base.rte',
      '  Arid.rte`;',
      '',
      'export const SCRIPTS = {',
      "  'Base.rte/AI/Graze.lua': `",
      '    global Graze',
      '    rte Grass',
      '    shared herd`,',
      "  'Base.rte/Broken.lua': ``,",
      "  'Base.rte/Duel.lua': `",
      '    shared Duel`,',
      "  'Base.rte/Race.lua': `",
      '    require AI/Graze',
      '    shared Race',
      '    shared laps`,',
      '};',
      '',
    ]);
    expect(summary).toContain('5 classes');
  });

  it('shares every global of a classic build', () => {
    expect(generate(...checkout(CHECKOUT), true).files.get('classic-scripts.ts')).toContain('shared Graze');
  });

  it('names what a wrong folder lacks', () => {
    expect(() => generate(...checkout({}), false)).toThrow(/^Found no Managers\/LuaMan.cpp in .*Source$/);
  });
});
