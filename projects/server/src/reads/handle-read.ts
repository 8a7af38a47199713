import { notSupported } from '../errors';
import { ServiceRequest, ServiceResponse } from '../request';

export async function handleRead(request: ServiceRequest): Promise<ServiceResponse> {
  throw notSupported(`${request.method} ${request.path}`);
}
