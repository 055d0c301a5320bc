import { IsEmail, MinLength } from 'class-validator';

class Signup {
  @IsEmail()
  @MinLength(9)
  address = 'nonsense';
}

export const quiet = { unchecked: () => new Signup().address };
