/** The numbers that stand for objects. An MOID changes from frame to frame, and a `UniqueID` never does. */

import { nameSet } from './name-set.js';

/** The ID of no object, which scripts also know as `rte.NoMOID`. */
export const NO_MOID = 255;

export const NO_MOID_NAME = 'NoMOID';

/** Where the classic builds' loops over all MOIDs end. */
export const LAST_CLASSIC_MOIDS = [254, 255];

export const MOID_COUNT = 'GetMOIDCount';
export const OBJECT_FROM_ID = 'GetMOFromID';
export const OBJECT_FROM_UNIQUE_ID = 'FindObjectByUniqueID';
export const ROOT_ID_FROM_ID = 'GetRootMOID';
export const ID_AT_PIXEL = 'GetMOIDPixel';

export const ID_PROPERTIES = nameSet('ID RootID UniqueID');

/** Those that stand for the object itself, and not for what it is a part of. */
export const OWN_ID_PROPERTIES = nameSet('ID UniqueID');

/** Scripts compare these with 255 to see whether an object is gone, which works until its memory is used again. */
export function isSceneId(property: string): boolean {
  return property === 'ID' || property === 'RootID';
}
