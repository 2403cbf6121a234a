/** Which constants a property or a parameter takes. To Lua they are all numbers, so the engine takes any other too. */

export interface Enum {
  /** The classes that its constants are read from. */
  owners: RegExp;
  names: RegExp;
  example: string;
}

const NONE: readonly never[] = [];
const ACTORS = /^(Actor|AHuman|ACrab|ACraft|ACDropShip|ACRocket|ADoor)$/;

function enumOf(owners: RegExp, names: string, example: string): Enum {
  return { owners, names: new RegExp(`^(${names})$`), example };
}

const CONTROL = enumOf(/^Controller$/, '(?!CIM_).*', 'Controller.WEAPON_FIRE');
const INPUT_MODE = enumOf(/^Controller$/, 'CIM_.*', 'Controller.CIM_AI');
const KEY = enumOf(/^Key$/, '.*', 'Key.SPACE');
const SCANCODE = enumOf(/^Scancode$/, '.*', 'Scancode.SPACE');
const MOUSE_BUTTON = enumOf(/^(MouseButtons|UInputManager)$/, 'MOUSE_.*', 'MouseButtons.MOUSE_LEFT');
const ELEMENT = enumOf(/^(InputElements|UInputManager)$/, 'INPUT_.*', 'InputElements.INPUT_FIRE');
const VIEW_STATE = enumOf(
  /Activity$/,
  'NORMAL|OBSERVE|DEATHWATCH|ACTORSELECT|AI.*POINTS?|.*SELECT.*',
  'Activity.OBSERVE',
);

/** By the property's name, or the name of the method that returns it. */
const VALUES: ReadonlyMap<string, Enum> = new Map([
  ['AIMode', enumOf(ACTORS, 'AIMODE_.*', 'Actor.AIMODE_SENTRY')],
  ['Status', enumOf(/^(A[A-Zc]\w+|PathRequest)$/, '(UN)?STABLE|INACTIVE|DYING|DEAD|.*[a-z].*', 'Actor.DYING')],
  [
    'MovementState',
    enumOf(ACTORS, 'NOMOVE|STAND|WALK|RUN|JUMP|DISLODGE|CROUCH|PRONE|.*CRAWL|CLIMB|MOVEMENT.*', 'Actor.WALK'),
  ],
  ['ProneState', enumOf(ACTORS, '.*PRONE.*', 'AHuman.NOTPRONE')],
  ['HatchState', enumOf(ACTORS, 'CLOSED|OPENING|OPEN|CLOSING', 'ACraft.OPEN')],
  ['InputMode', INPUT_MODE],
  [
    'ActivityState',
    enumOf(
      /Activity$/,
      'NOACTIVITY|NOTSTARTED|STARTING|EDITING|PREGAME|RUNNING|INERROR|OVER|TESTING|DEMOEND',
      'Activity.RUNNING',
    ),
  ],
  ['GetViewState', VIEW_STATE],
]);

const onEachEvent = (input: string, parameters: (Enum | undefined)[]) =>
  ['Pressed', 'Released', 'Held'].map((event) => [input + event, parameters] as const);

const PARAMETERS: ReadonlyMap<string, readonly (Enum | undefined)[]> = new Map([
  ['IsState', [CONTROL]],
  ['SetState', [CONTROL]],
  ['SetControllerMode', [INPUT_MODE]],
  ['SwapControllerModes', [INPUT_MODE]],
  ['SetViewState', [VIEW_STATE]],
  ...onEachEvent('Key', [KEY]),
  ...onEachEvent('Scancode', [SCANCODE]),
  ...onEachEvent('MouseButton', [MOUSE_BUTTON]),
  ...onEachEvent('Element', [undefined, ELEMENT]),
]);

export function enumOfValue(member: string): Enum | undefined {
  return VALUES.get(member);
}

export function enumsOfParameters(method: string): readonly (Enum | undefined)[] {
  return PARAMETERS.get(method) ?? NONE;
}

export function takesKey(method: string): boolean {
  return PARAMETERS.get(method)?.[0] === KEY;
}
