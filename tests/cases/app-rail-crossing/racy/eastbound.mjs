import { Section, occupy, vacate } from './track.mjs';

for (let trip = 0; trip < 500; trip++) {
  occupy(Section.BRIDGE); // race: no-deadlock
  occupy(Section.TUNNEL); // race: no-deadlock
  console.log('eastbound', trip);
  vacate(Section.TUNNEL);
  vacate(Section.BRIDGE);
}
