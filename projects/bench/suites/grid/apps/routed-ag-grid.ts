import { AgGridPage } from './ag-grid-page';
import { bootstrapWithRecovery } from './with-recovery';

bootstrapWithRecovery(AgGridPage);
