export { defineChannel, type Channel, type ChannelDefinition } from './channel';
export type { LiveStatus } from './line';
export { LiveError, type LiveErrorCode } from './live-error';
export { NotificationsService } from './notifications.service';
export type { LiveClient, LiveConnection, LiveTransport } from './transport';
export { pageTransport } from './transports/page';
export { socketIoTransport, type SocketIoOptions } from './transports/socket-io';
export { tabsTransport } from './transports/tabs';
export { withLiveUpdates } from './with-live-updates';

export { withServerTie, type ServerTieOptions } from './tie/with-server-tie';

// For the other entry points of this package. These may change in any release.
export type { LiveTexts as ɵLiveTexts } from './texts';
