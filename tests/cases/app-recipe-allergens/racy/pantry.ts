import * as Comlink from 'comlink';

export class Pantry {
  private allergens = new Map([['flour', 'gluten'], ['butter', 'milk'], ['tahini', 'sesame']]);

  async collect(ingredients: string[], found: Set<string>) {
    for (const ingredient of ingredients) {
      const allergen = this.allergens.get(ingredient);
      if (allergen) found.add(allergen); // race: no-unsafe-map-publication
    }
  }
}

Comlink.expose(new Pantry());
