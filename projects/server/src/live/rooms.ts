// As JSON, no choice of a channel's or user's name can give the room of another.

/** The subscribers of a channel: all of them, or those of one user. */
export function channelRoom(channel: string, user?: string): string {
  return JSON.stringify({ channel, user });
}

/** The connections of a user. */
export function userRoom(user: string): string {
  return JSON.stringify({ user });
}
