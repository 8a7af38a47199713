export { injectQuery, type LiveQuery } from './inject-query';
