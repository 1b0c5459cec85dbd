import { commands, Disposable, EventEmitter, window } from 'vscode';

/** The words that the view is narrowed to, and the commands that set them. */
export class ViewFilter implements Disposable {
  text = '';
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions = Disposable.from(
    this.changed,
    commands.registerCommand('synlist.filterView', () => this.ask()),
    commands.registerCommand('synlist.clearViewFilter', () => this.set('')),
  );

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** The view follows each keystroke. The filter stays when the box is left, so that a row can be clicked. */
  private ask(): void {
    const box = window.createInputBox();
    box.title = 'Filter the Synonyms View';
    box.placeholder = 'Any term of the items to show';
    box.value = this.text;
    box.onDidChangeValue((text) => this.set(text));
    box.onDidAccept(() => box.hide());
    box.onDidHide(() => box.dispose());
    box.show();
  }

  private set(text: string): void {
    this.text = text.trim();
    void commands.executeCommand('setContext', 'synlist.viewIsFiltered', this.text !== '');
    this.changed.fire();
  }
}
