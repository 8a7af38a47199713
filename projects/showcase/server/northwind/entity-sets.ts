import { EntitySetOptions } from 'holdfast-server';
import {
  CATEGORY,
  CUSTOMER,
  EMPLOYEE,
  ORDER,
  ORDER_DETAIL,
  PRODUCT,
  SHIPPER,
  SUPPLIER,
} from '../../src/app/northwind/models';

export interface NorthwindSet extends EntitySetOptions<unknown> {
  readonly table: string;
}

const one = (to: string, field: string, other = field) => ({ to, on: { [field]: other } });
const many = (to: string, field: string, other = field) => ({
  ...one(to, field, other),
  many: true,
});

/** Each comes after those that it refers to. The prefix keeps `Orders` apart from the table `orders`. */
export const ENTITY_SETS: Readonly<Record<string, NorthwindSet>> = {
  Categories: {
    model: CATEGORY,
    table: 'northwind_categories',
    navigation: { Products: many('Products', 'CategoryID') },
  },
  Suppliers: {
    model: SUPPLIER,
    table: 'northwind_suppliers',
    navigation: { Products: many('Products', 'SupplierID') },
  },
  Shippers: {
    model: SHIPPER,
    table: 'northwind_shippers',
    navigation: { Orders: many('Orders', 'ShipperID', 'ShipVia') },
  },
  Customers: {
    model: CUSTOMER,
    table: 'northwind_customers',
    navigation: { Orders: many('Orders', 'CustomerID') },
  },
  Employees: {
    model: EMPLOYEE,
    table: 'northwind_employees',
    navigation: {
      Manager: one('Employees', 'ReportsTo', 'EmployeeID'),
      DirectReports: many('Employees', 'EmployeeID', 'ReportsTo'),
      Orders: many('Orders', 'EmployeeID'),
    },
  },
  Products: {
    model: PRODUCT,
    table: 'northwind_products',
    navigation: {
      Category: one('Categories', 'CategoryID'),
      Supplier: one('Suppliers', 'SupplierID'),
      OrderDetails: many('OrderDetails', 'ProductID'),
    },
  },
  Orders: {
    model: ORDER,
    table: 'northwind_orders',
    navigation: {
      Customer: one('Customers', 'CustomerID'),
      Employee: one('Employees', 'EmployeeID'),
      Shipper: one('Shippers', 'ShipVia', 'ShipperID'),
      OrderDetails: many('OrderDetails', 'OrderID'),
    },
  },
  OrderDetails: {
    model: ORDER_DETAIL,
    table: 'northwind_order_details',
    navigation: { Order: one('Orders', 'OrderID'), Product: one('Products', 'ProductID') },
  },
};
