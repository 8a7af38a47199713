import { Component } from '@angular/core';
import { AgGridAngular } from 'ag-grid-angular';
import {
  CheckboxEditorModule,
  ClientSideRowModelApiModule,
  ClientSideRowModelModule,
  ColDef,
  CsvExportModule,
  CustomEditorModule,
  DateEditorModule,
  DateFilterModule,
  GridStateModule,
  InfiniteRowModelModule,
  LargeTextEditorModule,
  LocaleModule,
  NumberEditorModule,
  NumberFilterModule,
  PaginationModule,
  PinnedRowModule,
  QuickFilterModule,
  RowSelectionModule,
  SelectEditorModule,
  TextEditorModule,
  TextFilterModule,
  UndoRedoEditModule,
} from 'ag-grid-community';
import { FIELDS } from '../page/contender';

@Component({
  selector: 'app-root',
  imports: [AgGridAngular],
  template: '<ag-grid-angular [modules]="modules" [columnDefs]="columns" [rowData]="[]" />',
})
export class AgGridPage {
  protected readonly columns: ColDef[] = FIELDS.map((field) => ({ field }));
  /** Only what Holdfast's grid does too. */
  protected readonly modules = [
    ClientSideRowModelModule,
    ClientSideRowModelApiModule,
    InfiniteRowModelModule,
    PaginationModule,
    TextFilterModule,
    NumberFilterModule,
    DateFilterModule,
    QuickFilterModule,
    TextEditorModule,
    LargeTextEditorModule,
    NumberEditorModule,
    DateEditorModule,
    CheckboxEditorModule,
    SelectEditorModule,
    CustomEditorModule,
    UndoRedoEditModule,
    RowSelectionModule,
    PinnedRowModule,
    CsvExportModule,
    GridStateModule,
    LocaleModule,
  ];
}
