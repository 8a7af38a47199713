import { Component, signal } from '@angular/core';
import { FormArray, FormControl, FormGroup } from '@angular/forms';
import { form } from '@angular/forms/signals';
import { recoverForm } from 'ngx-holdfast/forms';

/** A list whose rows were loaded with secrets, in two kinds of form. */
export const LOADED = ['Ann', 'Bo', 'Cy'].map((name) => ({ name, password: `secret of ${name}` }));
const controlsOf = ({ name, password } = { name: '', password: '' }) =>
  new FormGroup({ name: new FormControl(name), password: new FormControl(password) });

@Component({ selector: 'hf-reactive', template: '' })
export class Reactive {
  readonly form = new FormGroup({ users: new FormArray(LOADED.map(controlsOf)) });
  readonly users = this.form.controls.users;
  readonly recovery = recoverForm('users', this.form, { rows: { users: () => controlsOf() } });
  rows = () => this.users.value;
  remove = (at) => this.users.removeAt(at);
  insert = (at, row) => this.users.insert(at, controlsOf(row));
  rename = (at, name) => this.users.at(at).patchValue({ name });
  move(from, to) {
    const row = this.users.at(from);
    this.users.removeAt(from);
    this.users.insert(to, row);
  }
}

@Component({ selector: 'hf-signals', template: '' })
export class Signals {
  readonly model = signal({ users: structuredClone(LOADED) });
  readonly recovery = recoverForm('users', form(this.model));
  rows = () => JSON.parse(JSON.stringify(this.model().users));
  change = (change) => this.model.update(({ users }) => ({ users: change(users) }));
  remove = (at) => this.change((users) => users.toSpliced(at, 1));
  insert = (at, row) => this.change((users) => users.toSpliced(at, 0, row));
  rename = (at, name) => this.change((users) => users.with(at, { ...users[at], name }));
  move = (from, to) =>
    this.change((users) => users.toSpliced(from, 1).toSpliced(to, 0, users[from]));
}
